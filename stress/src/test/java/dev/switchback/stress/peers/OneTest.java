package dev.switchback.stress.peers;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import dev.switchback.check.front.bytecode.tests.TestFinder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jetbrains.lincheck.Lincheck;

/** Gives one method of {@link Buggy} to one checker, with its defaults. The last line of its output is the answer. */
final class OneTest {
    private OneTest() {}

    public static void main(String[] arguments) {
        String answer = arguments[0].equals("test") ? ours(arguments[1]) : lincheck(arguments[1]);
        System.out.println("\n" + answer);
        System.exit(0); // Lincheck leaves threads behind
    }

    private static String ours(String name) {
        ClassLoader loader = OneTest.class.getClassLoader();
        Memory memory = name.equals("plainFlag") ? Memory.JAVA : Memory.SC;
        return new TestExplorer(loader, Explorer.create(), memory, Timeouts.LAST, Map.of(), false, null)
                .explore(new TestFinder(loader)
                        .find(Buggy.class.getName() + "#" + name, List.of())
                        .get(0))
                .result()
                .verdict()
                .name()
                .toLowerCase(Locale.ROOT);
    }

    private static String lincheck(String name) {
        try {
            Lincheck.runConcurrentTest(() -> run(name));
            return "nothing found";
        } catch (AssertionError found) {
            System.out.println(found.getMessage());
            return String.valueOf(found.getMessage()).contains("NullPointerException") ? "crashed" : "violated";
        }
    }

    /** Lincheck instruments what it sees being called, so there is no reflection here. */
    private static void run(String name) {
        Buggy tests = new Buggy();
        try {
            switch (name) {
                case "lostUpdate" -> tests.lostUpdate();
                case "lockOrder" -> tests.lockOrder();
                case "checkThenActInAPool" -> tests.checkThenActInAPool();
                case "futuresShareAList" -> tests.futuresShareAList();
                case "plainFlag" -> tests.plainFlag();
                case "twentyThreads" -> tests.twentyThreads();
                case "longComputation" -> tests.longComputation();
                default -> throw new IllegalArgumentException(name);
            }
        } catch (Exception failed) {
            throw new IllegalStateException(failed);
        }
    }
}
