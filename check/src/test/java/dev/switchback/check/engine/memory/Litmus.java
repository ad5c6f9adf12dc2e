package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.memory.Instruction.Kind;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.observe.Access.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A program without branches on the locations x, y and z, and all that a memory model lets it do.
 *
 * <p>A slash separates processes. {@code x=1} writes, {@code x~1} swaps and {@code x} reads, each in the mode of a prefix
 * such as {@code rel:}, or else opaque. The other words are fences, {@code lock} and {@code unlock}, and {@code enter} and
 * {@code exit} for a monitor of the process's own. An outcome is each process's reads, then a colon and the final values.
 */
record Litmus(List<List<Step>> code) {
    static final int LOCATIONS = 3;

    private static final Detail MONITOR = new Detail(Detail.Role.MONITOR, null, null, List.of());
    private static final Map<String, Mode> MODES = Map.of(
            "pln", Mode.PLAIN, "opq", Mode.OPAQUE, "acq", Mode.ACQUIRE, "rel", Mode.RELEASE, "vol", Mode.VOLATILE);

    record Step(Instruction instruction, int value) {
        Step(Kind kind, Mode mode) {
            this(new Instruction(kind, mode, Instruction.NOWHERE), Instruction.NO_WRITE);
        }
    }

    static Litmus parse(String text) {
        List<List<Step>> code = new ArrayList<>();
        for (String script : text.split("/", -1)) {
            code.add(Arrays.stream(script.strip().split(" +", -1))
                    .flatMap(word -> steps(word, code.size()).stream())
                    .toList());
        }
        return new Litmus(code);
    }

    private static List<Step> steps(String word, int process) {
        int monitor = word.endsWith("lock") ? LOCATIONS : LOCATIONS + 1 + process;
        return switch (word) {
            case "full" -> List.of(new Step(Kind.FENCE, Mode.VOLATILE));
            case "acquire" -> List.of(new Step(Kind.FENCE, Mode.ACQUIRE));
            case "release" -> List.of(new Step(Kind.FENCE, Mode.RELEASE));
            case "loadLoad" -> List.of(new Step(Kind.LOAD_FENCE, Mode.ACQUIRE));
            case "storeStore" -> List.of(new Step(Kind.STORE_FENCE, Mode.RELEASE));
            case "heavy" ->
                List.of(new Step(Kind.HEAVY_FENCE, Mode.VOLATILE), new Step(Kind.HEAVY_FENCE_END, Mode.VOLATILE));
            case "lock", "enter" -> List.of(new Step(new Instruction(Kind.UPDATE, Mode.ACQUIRE, monitor, MONITOR), 1));
            case "unlock", "exit" -> List.of(new Step(new Instruction(Kind.WRITE, Mode.RELEASE, monitor, MONITOR), 0));
            default -> List.of(access(word.contains(":") ? word : "opq:" + word));
        };
    }

    private static Step access(String word) {
        Kind kind = word.contains("=") ? Kind.WRITE : word.contains("~") ? Kind.UPDATE : Kind.READ;
        return new Step(
                new Instruction(kind, MODES.get(word.substring(0, 3)), word.charAt(4) - 'x'),
                kind == Kind.READ ? Instruction.NO_WRITE : Integer.parseInt(word.substring(6)));
    }

    Set<String> outcomes(MemoryModel model) {
        Set<String> outcomes = new TreeSet<>();
        Point start = new Point(
                model.initial(code.size()),
                new int[LOCATIONS + 1 + code.size()],
                new int[code.size()],
                code.stream().map(script -> "").toList());
        visit(start, new TupleSet(), outcomes);
        return outcomes;
    }

    static String outcome(List<String> reads, int[] values) {
        return String.join("/", reads) + ":"
                + Arrays.stream(values, 0, LOCATIONS).mapToObj(String::valueOf).collect(Collectors.joining());
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Point(MemoryState memory, int[] values, int[] next, List<String> reads) implements NewestValues {
        @Override
        public int load(int location) {
            return values[location];
        }

        @Override
        public void store(int location, int value) {
            values[location] = value;
        }

        Point copy() {
            return new Point(memory, values.clone(), next.clone(), new ArrayList<>(reads));
        }

        Point with(MemoryState changed) {
            return new Point(changed, values, next, reads);
        }
    }

    private void visit(Point point, TupleSet seen, Set<String> outcomes) {
        IntList key = new IntList();
        Arrays.stream(point.next).forEach(key::add);
        outcome(point.reads, point.values).chars().forEach(key::add);
        point.memory.encode(key);
        if (seen.add(key) < 0) {
            return;
        }
        boolean finished = true;
        for (int process = 0; process < code.size(); process++) {
            if (point.memory.canFlush(process)) {
                finished = false;
                Point flushed = point.copy();
                visit(flushed.with(point.memory.flush(process, flushed)), seen, outcomes);
            }
            if (point.next[process] < code.get(process).size()) {
                finished = false;
                for (Point after : successors(point, process)) {
                    visit(after, seen, outcomes);
                }
            }
        }
        if (finished) {
            outcomes.add(outcome(point.reads, point.values));
        }
    }

    private List<Point> successors(Point point, int process) {
        List<Step> script = code.get(process);
        Step step = script.get(point.next[process]);
        Instruction instruction = step.instruction();
        boolean locks = instruction.reads() && instruction.location() >= LOCATIONS;
        List<Point> successors = new ArrayList<>();
        for (int option = 0; option < point.memory.options(process, instruction); option++) {
            int read = instruction.reads()
                    ? point.memory.read(process, instruction, point.load(instruction.location()), option)
                    : 0;
            if ((locks && read != 0)
                    || (instruction.writes() && !point.memory.mayWrite(process, instruction, option))) {
                continue;
            }
            Point after = point.copy();
            MemoryState memory = point.memory.after(process, instruction, option, step.value(), after);
            if (instruction.reads() && !locks) {
                after.reads.set(process, after.reads.get(process) + read);
            }
            int next = ++after.next[process];
            successors.add(after.with(
                    next == script.size()
                            ? memory.ended(process)
                            : memory.awaiting(process, script.get(next).instruction())));
        }
        return successors;
    }
}
