package dev.switchback.check.front.bytecode;

import dev.switchback.check.front.bytecode.RandomClass.Kind;
import dev.switchback.check.front.bytecode.RandomClass.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Runs a {@link RandomClass} on every schedule, from its statements. It shares no code with the checker, reads no class
 * file and reduces nothing: every statement is a step, and a state has its whole history.
 */
final class NaiveJvm {
    private static final String ASSERTION = "java.lang.AssertionError";
    private static final String DELIBERATE = "java.lang.IllegalStateException";
    private static final String BAD_INDEX = "java.lang.ArrayIndexOutOfBoundsException";

    // The cells of memory, after the three variables. A lock or a holder has its thread plus one, or 0.
    private static final int ATOMIC = 3;
    private static final int ARRAY = 4;
    private static final int LOCKS = 6;
    private static final int HOLDERS = 8;
    private static final int VALUES = 10;
    private static final int CELLS = 12;
    private static final int READY = -1;
    private static final int FAILED = -2;

    private record Unlock(int lock) {}

    private record Catch() {}

    private record EndInitializer(int holder, int savedR) {}

    private record AddValue(int holder) {}

    /** The beginning of a call, or with a response its end. */
    private record Event(int thread, int call, String response) {}

    /** What is left of the thread's call, next first; and the exception that is on its way up, or an empty string. */
    private record Runner(int call, List<Object> rest, int r, String thrown) {}

    private record World(List<Integer> memory, List<Runner> runners, List<Event> history) {}

    private final RandomClass program;
    private final Set<World> seen = new HashSet<>();

    /** For each way in which all calls can end, each thread's responses. */
    final Set<List<List<String>>> outcomes = new HashSet<>();

    boolean deadlocks;
    boolean failsAssertion;
    boolean unlinearizable;

    NaiveJvm(RandomClass program) {
        this.program = program;
        visit(start());
    }

    private World start() {
        return new World(
                Collections.nCopies(CELLS, 0),
                Collections.nCopies(program.threads().size(), new Runner(0, List.of(), 0, "")),
                List.of());
    }

    /** Whether some call throws an error, or what the JVM raises, on every schedule. */
    boolean hasCallThatAlwaysBreaks() {
        return IntStream.range(0, program.threads().size())
                .anyMatch(thread -> IntStream.range(
                                0, program.threads().get(thread).size())
                        .anyMatch(call -> outcomes.stream()
                                .map(outcome -> outcome.get(thread).get(call))
                                .allMatch(response -> response.endsWith("Error") || response.equals(BAD_INDEX))));
    }

    private void visit(World world) {
        if (!seen.add(world)) {
            return;
        }
        boolean moved = false;
        for (int thread = 0; thread < world.runners().size(); thread++) {
            World next = step(world, thread);
            moved |= next != null;
            if (next != null && next.runners().get(thread).thrown().equals(ASSERTION)) {
                failsAssertion = true;
            } else if (next != null) {
                visit(next);
            }
        }
        if (!moved
                && world.history().size()
                        < 2 * program.threads().stream().mapToInt(List::size).sum()) {
            deadlocks = true;
        } else if (!moved) {
            outcomes.add(IntStream.range(0, world.runners().size())
                    .mapToObj(thread -> world.history().stream()
                            .filter(event -> event.thread() == thread
                                    && !event.response().isEmpty())
                            .map(Event::response)
                            .toList())
                    .toList());
            unlinearizable |= !explains(start(), world.history());
        }
    }

    /** Tries each call that began before any other had ended as the next to run alone. */
    private boolean explains(World sequential, List<Event> history) {
        for (int i = 0; i < history.size() && history.get(i).response().isEmpty(); i++) {
            Event begin = history.get(i);
            World after = sequential;
            while (after.runners().get(begin.thread()).call() == begin.call()) {
                after = step(after, begin.thread());
            }
            Event end = after.history().get(after.history().size() - 1);
            if (history.contains(end)
                    && explains(
                            after,
                            history.stream()
                                    .filter(event -> !event.equals(begin) && !event.equals(end))
                                    .toList())) {
                return true;
            }
        }
        return history.isEmpty();
    }

    /** Returns null if the thread has ended or is blocked. */
    private World step(World world, int thread) {
        Runner runner = world.runners().get(thread);
        if (runner.call() == program.threads().get(thread).size()) {
            return null;
        }
        List<Event> history = new ArrayList<>(world.history());
        Step step = new Step(thread, world.memory(), runner);
        if (step.rest.isEmpty()) {
            history.add(new Event(thread, runner.call(), ""));
            step.rest.addAll(program.threads().get(thread).get(runner.call()));
        }
        if (!step.take(step.rest.remove(0))) {
            return null;
        }
        Runner next = new Runner(runner.call(), step.rest, step.r, step.thrown);
        if (step.rest.isEmpty()) {
            history.add(new Event(thread, runner.call(), step.thrown.isEmpty() ? String.valueOf(step.r) : step.thrown));
            failsAssertion |= step.thrown.equals(ASSERTION);
            next = new Runner(runner.call() + 1, List.of(), 0, "");
        }
        List<Runner> runners = new ArrayList<>(world.runners());
        runners.set(thread, next);
        return new World(step.memory, runners, history);
    }

    private final class Step {
        final int self;
        final List<Integer> memory;
        final List<Object> rest;
        int r;
        String thrown;

        Step(int thread, List<Integer> memory, Runner runner) {
            self = thread + 1;
            this.memory = new ArrayList<>(memory);
            rest = new ArrayList<>(runner.rest());
            r = runner.r();
            thrown = runner.thrown();
        }

        boolean take(Object next) {
            if (next instanceof Unlock unlock) {
                memory.set(LOCKS + unlock.lock(), 0);
            } else if (next instanceof Catch && thrown.endsWith("Exception")) {
                thrown = "";
                r = 5;
            } else if (next instanceof EndInitializer end) {
                memory.set(HOLDERS + end.holder(), thrown.isEmpty() ? READY : FAILED);
                memory.set(VALUES + end.holder(), r + 1);
                thrown = thrown.endsWith("Exception") ? "java.lang.ExceptionInInitializerError" : thrown;
                r = end.savedR();
            } else if (next instanceof AddValue add && thrown.isEmpty()) {
                r += memory.get(VALUES + add.holder());
            } else if (next instanceof Statement statement && thrown.isEmpty()) {
                return run(statement, statement.operand());
            }
            return true;
        }

        private boolean run(Statement statement, int operand) {
            boolean onArray = statement.kind() == Kind.READ_ELEMENT || statement.kind() == Kind.WRITE_ELEMENT;
            if (onArray && r % 3 == 2) {
                thrown = BAD_INDEX;
                return true;
            }
            switch (statement.kind()) {
                case READ -> r += memory.get(operand);
                case WRITE -> memory.set(operand, r + 1);
                case READ_ELEMENT -> r += memory.get(ARRAY + r % 3);
                case WRITE_ELEMENT -> memory.set(ARRAY + r % 3, operand + 1);
                case ADD -> r += memory.set(ATOMIC, memory.get(ATOMIC) + operand + 1);
                case COMPARE_AND_SET -> {
                    if (memory.get(ATOMIC) == operand) {
                        memory.set(ATOMIC, ++r);
                    }
                }
                case THROW_IF -> thrown = r == operand ? DELIBERATE : "";
                case ASSERT -> thrown = r == operand + 2 ? ASSERTION : "";
                case TRY -> enter(statement.body(), new Catch());
                case SYNCHRONIZED -> {
                    return lock(statement, operand);
                }
                case USE_HOLDER -> {
                    return use(operand);
                }
            }
            return true;
        }

        private boolean lock(Statement statement, int lock) {
            int owner = memory.set(LOCKS + lock, self);
            if (owner == 0) {
                rest.add(0, new Unlock(lock));
            }
            rest.addAll(0, statement.body());
            return owner == 0 || owner == self;
        }

        private boolean use(int holder) {
            int state = memory.get(HOLDERS + holder);
            if (state == FAILED) {
                thrown = "java.lang.NoClassDefFoundError";
                return true;
            }
            rest.add(0, new AddValue(holder));
            if (state == 0) {
                memory.set(HOLDERS + holder, self);
                enter(program.holders().get(holder), new EndInitializer(holder, r));
                r = 0;
            }
            return state == 0 || state == READY || state == self;
        }

        private void enter(List<Statement> body, Object end) {
            rest.add(0, end);
            rest.addAll(0, body);
        }
    }
}
