package dev.switchback.bench.explore;

import dev.switchback.bench.Forks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Times the explorer's commands. Each run is a new JVM, timed from outside, so start-up counts. It exits 1 if a verdict is
 * not the expected one.
 *
 * <pre>java -cp cli/target/switchback.jar dev.switchback.bench.explore.VerifySpeed</pre>
 */
public final class VerifySpeed {
    private static final int FORKS = 3;
    private static final String COMMAND_LINE = "dev.switchback.cli.Main";
    private static final String JDK = "java.util.concurrent.";
    private static final Pattern STATES = Pattern.compile("\"states\": *(\\d+)");

    private record Row(String heap, int status, List<String> arguments) {
        static Row holding(String... arguments) {
            return new Row("2g", 0, List.of(arguments));
        }

        Row violated() {
            return new Row(heap, 1, arguments);
        }

        Row within(String smallerHeap) {
            return new Row(smallerHeap, status, arguments);
        }
    }

    private static final List<Row> ROWS = List.of(
            Row.holding("verify", "tas", "-n", "5"),
            Row.holding("verify", "splitter", "-n", "9"),
            Row.holding("verify", "renaming", "-n", "5"),
            Row.holding("verify", "splitter-set-get", "-n", "10", "--completeness"),
            Row.holding(
                            "check",
                            JDK + "ConcurrentLinkedDeque",
                            "--before",
                            "addLast(1)",
                            "--threads",
                            "pollFirst() | addFirst(2) peekLast()")
                    .violated(),
            check("ConcurrentHashMap", "put(1, 1) get(2) | put(2, 2) remove(1)"),
            check("ConcurrentSkipListMap", "put(1, 1) remove(2) | put(2, 2) remove(1)"),
            check("ArrayBlockingQueue(2)", "offer(1) poll() | offer(2) poll()"),
            check("ConcurrentLinkedQueue", "offer(1) poll() | offer(2) poll() | offer(3) poll()")
                    .within("64m"),
            check("ConcurrentLinkedQueue", "offer(1) poll() | offer(1) poll() | offer(1) poll() | offer(1) poll()"),
            check("ArrayBlockingQueue(1)", "put(1) put(2) | put(3) put(4) | take() take() | take() take()"),
            Row.holding(
                            "check",
                            JDK + "ConcurrentLinkedDeque",
                            "--before",
                            "addLast(1)",
                            "--threads",
                            "pollFirst() addLast(5) addLast(6) | addFirst(2) peekLast() addLast(7)"
                                    + " | contains(8) addLast(8) addLast(9) | contains(9) addLast(10) addLast(11)")
                    .violated(),
            Row.holding("verify"));

    private VerifySpeed() {}

    public static void main(String[] arguments) throws IOException {
        System.out.printf(
                "Java %s, %d processors%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (Row row : ROWS) {
            measure(row);
        }
    }

    private static Row check(String type, String threads) {
        return Row.holding("check", JDK + type, "--threads", threads);
    }

    private static void measure(Row row) throws IOException {
        List<String> arguments = new ArrayList<>(row.arguments());
        arguments.add("--json");
        List<Double> seconds = new ArrayList<>();
        long states = 0;
        for (int fork = 0; fork < FORKS; fork++) {
            long start = System.nanoTime();
            String json = Forks.output(List.of("-Xmx" + row.heap()), COMMAND_LINE, arguments, row.status());
            seconds.add((System.nanoTime() - start) / 1e9);
            states = STATES.matcher(json)
                    .results()
                    .mapToLong(found -> Long.parseLong(found.group(1)))
                    .sum();
            if (states == 0) { // a JVM that cannot start exits 1 too
                throw new IOException(arguments + " gave no verdict\n" + json);
            }
        }
        Forks.printMedian(
                String.format(Locale.ROOT, "%s, %,d states, seconds", String.join(" ", row.arguments()), states),
                seconds);
    }
}
