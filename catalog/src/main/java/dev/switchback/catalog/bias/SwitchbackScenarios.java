package dev.switchback.catalog.bias;

import dev.switchback.bias.Switchback;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Effect;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** A counter on {@link Switchback} against a sequential one, under TSO. One call on the fallback earns the way back. */
public final class SwitchbackScenarios {
    private static final int MAX_PROCESSES = 4;

    /** The object under test. Each call adds what it is given, and returns the count before that. */
    record Counter(Switchback<Tally, Tally> object, Switchback.LongOperation<Tally> fast) {
        static Counter withSingleWrites() {
            return new Counter(
                    Switchback.ofSingleWrites(new Tally(0), Tally::copy, Tally::copy, Tally::get, Tally::get),
                    Tally::addInOneWrite);
        }

        static Counter withTwin() {
            return new Counter(Switchback.of(new Tally(0), Tally::copy, Tally::copy), Tally::addInTwoWrites);
        }

        long add(long delta) {
            return object.applyAsLong(fast, Tally::addAtomically, delta);
        }
    }

    private SwitchbackScenarios() {}

    /** Gives the scenarios. */
    public static List<Entry> entries() {
        return List.of(
                entry("switchback", "a counter goes back to its fast stage twice", 3, SwitchbackScenarios::twoReturns),
                entry("switchback-twin", "a plain class is taken from its owner", 2, SwitchbackScenarios::twin),
                entry("switchback-first-use", "all race to be the first owner", 2, SwitchbackScenarios::firstUse),
                entry(
                                "switchback-without-heavy-fence",
                                "fault: switchback with local fences in place of the heavy ones",
                                3,
                                processes -> twoReturns(processes).mutate(Mutation.dropHeavyFence()))
                        .violatedUnderTso());
    }

    private static Entry entry(String name, String summary, int processes, IntFunction<Scenario<Counter>> factory) {
        return Entry.of(name, summary, processes, factory).sizes(1, MAX_PROCESSES);
    }

    static Scenario<Counter> twoReturns(int processes) {
        Scenario<Counter> scenario = scenario(processes, false, id -> Integer.getInteger("C" + id));
        for (int process = processes - 1; process >= 0; process--) {
            scenario = scenario.prepare(process, counter -> counter.add(0));
        }
        return scenario;
    }

    static Scenario<Counter> twin(int processes) {
        return scenario(processes, true, id -> id == 0 ? 2 : 1).prepare(0, counter -> counter.add(0));
    }

    static Scenario<Counter> firstUse(int processes) {
        return scenario(processes, false, id -> 1);
    }

    static Scenario<Counter> scenario(int processes, boolean twin, IntUnaryOperator calls) {
        return Scenario.<Counter>of(
                        "switchback", processes, twin ? Counter::withTwin : Counter::withSingleWrites, (counter, caller) -> {
                            for (int call = calls.applyAsInt(caller.id()); call > 0; call--) {
                                caller.call("increment", () -> counter.add(1));
                            }
                        })
                .linearizable(0L, (Long count, String increment) -> new Effect<>(count + 1, count))
                .setting("bias.streak", 1)
                .setting("bias.places", MAX_PROCESSES)
                .setting("lock.spins", 1)
                .forgetful()
                .memory(Memory.TSO);
    }
}
