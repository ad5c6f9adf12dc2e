package dev.switchback.check.front.bytecode;

import dev.switchback.check.Memory;
import dev.switchback.check.Timeouts;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.JavaMemory;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.memory.TotalStoreOrder;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Strategies;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.story.AccessSites;
import dev.switchback.check.front.bytecode.vm.Restart;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Searches a {@link SeededProgram} in one way, and says what can happen in it. It takes and returns only the JDK's types,
 * so that an {@link EngineMutant} can run it too.
 */
final class Observation {
    static final Set<String> DEADLOCK = Set.of("DEADLOCK");

    /** How to search. */
    enum Way {
        /** A state for each step, and the JDK's own locks. */
        REAL_LOCKS,
        /** The same within two preemptions, where all schedules would take millions of states. */
        REAL_LOCKS_BOUNDED,
        /** A state for each step, and the models of the locks. */
        PLAIN,
        /** Every reduction from the first state on. No pass knows enough at first, so many go out of date. */
        REDUCED
    }

    private Observation() {}

    /** Collects the responses of each way in which all calls end. Threads with the same calls are put in order. */
    record Responses(List<String> scripts, List<String> given, int left, Consumer<String> found) implements Property {
        static Responses of(String calls, Set<String> into) {
            List<String> scripts = List.of(calls.split(" \\| ", -1));
            return new Responses(
                    scripts, Collections.nCopies(scripts.size(), ""), calls.split("\\(", -1).length - 1, into::add);
        }

        @Override
        public Property invoked(int process, Object request) {
            return this;
        }

        @Override
        public Property returned(int process, Object response) {
            List<String> more = new ArrayList<>(given);
            more.set(process, given.get(process) + " " + response);
            if (left == 1) {
                found.accept(IntStream.range(0, more.size())
                        .mapToObj(thread -> scripts.get(thread) + more.get(thread))
                        .sorted()
                        .toList()
                        .toString());
            }
            return new Responses(scripts, more, left - 1, found);
        }

        @Override
        public Property renamed(int[] to, UnaryOperator<Object> values) {
            List<String> moved = new ArrayList<>(given);
            IntStream.range(0, to.length).forEach(process -> moved.set(to[process], given.get(process)));
            return new Responses(scripts, moved, left, found);
        }

        @Override
        public boolean ordersOperations() {
            return false;
        }

        @Override
        public Fault fault() {
            return null;
        }
    }

    /**
     * The outcomes or else {@link #DEADLOCK}; or with {@code judges}, the verdict on linearizability.
     *
     * @param options the names of a {@link Way}, a {@link Memory} and a {@link Timeouts}
     */
    static Set<String> of(ClassLoader loader, String type, String calls, List<String> options, boolean judges) {
        Way way = Way.valueOf(options.get(0));
        boolean reduces = way == Way.REDUCED;
        Variant variant = way == Way.PLAIN || way == Way.REDUCED ? Variant.USUAL : Variant.USUAL.withRealLocks();
        Fixture fixture = fixture(loader, type, variant, Timeouts.valueOf(options.get(2)));
        return restarting(() -> {
            Set<String> outcomes = new TreeSet<>();
            List<List<ScriptedCall>> threads = CallParser.threads(calls);
            Watchdog watchdog = watchdog();
            Memory memory = Memory.valueOf(options.get(1));
            GuestProgram program = program(fixture, calls, memory);
            Optional<Property> property = judges
                    ? new Sequential(fixture, threads, watchdog).property(program, true, Set.of())
                    : Optional.of(Responses.of(calls, outcomes));
            if (judges && !reduces) { // as if under a bound, the specification's states are not merged
                watchdog.setScope(new Scope(0, false, 0));
                property = new Sequential(fixture, threads, watchdog).property(program, true, Set.of());
            }
            watchdog.setScope(way == Way.REAL_LOCKS_BOUNDED ? new Scope(2, false, 0) : Scope.EVERYTHING);
            TransitionSystem<GuestState> system = system(program, memory, property, watchdog);
            var thresholds = reduces ? new ReducedSearch.Thresholds(0, 8) : ReducedSearch.Thresholds.NEVER;
            Finding<GuestState> found =
                    Strategies.search(system, () -> new ReducedSearch(system, program, thresholds, true).run());
            program.requireComplete();
            return found == null
                    ? outcomes
                    : judges ? Set.of("violated") : Set.of(found.fault().kind().name());
        });
    }

    static Fixture fixture(ClassLoader loader, String type, Variant variant, Timeouts timeouts) {
        Setup setup = new Setup(List.of(loader), CallParser.constructor(type, List.of()), null, List.of(), Map.of());
        return new Fixture(setup.withTimeouts(timeouts), variant, List.of(), () -> {});
    }

    static Watchdog watchdog() {
        return new Watchdog(Limits.DEFAULT, System.nanoTime(), (states, time) -> {});
    }

    static GuestProgram program(Fixture fixture, String calls, Memory memory) {
        fixture.vm().accesses().setWeak(memory == Memory.JAVA);
        GuestProgram program = new GuestProgram(fixture, fixture.target(), CallParser.threads(calls), true, false);
        if (memory == Memory.JAVA) {
            program.describeSteps(new AccessSites(fixture.target()));
        }
        return program;
    }

    static TransitionSystem<GuestState> system(
            GuestProgram program, Memory memory, Optional<Property> property, Watchdog watchdog) {
        MemoryModel model = switch (memory) {
            case SC -> SequentialConsistency.INSTANCE;
            case TSO -> TotalStoreOrder.INSTANCE;
            case JAVA -> new JavaMemory(null, UnaryOperator.identity());
        };
        return new TransitionSystem<>(
                program, model, property.map(Requirements.NONE::and).orElse(Requirements.NONE), watchdog);
    }

    static <T> T restarting(Supplier<T> work) {
        while (true) {
            try {
                return work.get();
            } catch (Restart | Inconclusive ended) {
                if (!(ended instanceof Restart || ended.getCause() instanceof Restart)) {
                    throw ended;
                }
            }
        }
    }
}
