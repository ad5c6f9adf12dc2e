package dev.switchback.catalog.bias;

import dev.switchback.bias.Switchback;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.register.Environment;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** A counter on {@link Switchback} against a sequential one, under TSO. One call on the fallback earns the way back. */
public final class SwitchbackScenarios {
    private static final int MAX_PROCESSES = 4;

    /** The object under test. Each call adds what it is given, and returns the count before that. A script may use the turn. */
    record Counter(Switchback<Tally, Tally> object, Switchback.LongOperation<Tally> fast, Tally turn) {
        Counter(Switchback<Tally, Tally> object, Switchback.LongOperation<Tally> fast) {
            this(object, fast, new Tally(0));
        }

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
                entry(
                        "switchback-overlapping",
                        "the same, with every call free to overlap every other",
                        2,
                        SwitchbackScenarios::overlappingReturns),
                entry(
                        "switchback-way-out",
                        "a fast stage of single writes is taken from its owner",
                        2,
                        processes -> wayOut(processes, Counter::withSingleWrites)),
                entry(
                        "switchback-twin",
                        "a plain class is taken from its owner",
                        2,
                        processes -> wayOut(processes, Counter::withTwin)),
                entry("switchback-first-use", "all race to be the first owner", 2, SwitchbackScenarios::firstUse),
                entry(
                                "switchback-without-heavy-fence",
                                "fault: switchback with local fences in place of the heavy ones",
                                3,
                                processes -> twoReturns(processes).mutate(Mutation.dropHeavyFence()))
                        .sizes(3, MAX_PROCESSES) // with two, no calls overlap
                        .violatedUnderTso());
    }

    private static Entry entry(String name, String summary, int processes, IntFunction<Scenario<Counter>> factory) {
        return Entry.of(name, summary, processes, factory).sizes(1, MAX_PROCESSES);
    }

    /**
     * Process 0 earns the way back and takes it. Then process 1 calls twice, which ends that and earns the way back again.
     * Each further process makes one call, which can overlap all of that.
     */
    static Scenario<Counter> twoReturns(int processes) {
        return twoReturns(processes, Counter::withSingleWrites);
    }

    static Scenario<Counter> twoReturns(int processes, Supplier<Counter> factory) {
        return onFallback(processes, factory, (counter, caller) -> {
            while (caller.id() == 1 && counter.turn().get() == 0) {
                Environment.onSpinWait();
            }
            increment(counter, caller, caller.id() == 1 ? 2 : 1);
            if (caller.id() == 0) {
                counter.turn().addAtomically(1);
            }
        });
    }

    /** The same calls, but any can overlap any other. */
    static Scenario<Counter> overlappingReturns(int processes) {
        return onFallback(
                processes,
                Counter::withSingleWrites,
                (counter, caller) -> increment(counter, caller, caller.id() == 1 ? 2 : 1));
    }

    /** Process 0 is the owner, and calls twice. */
    static Scenario<Counter> wayOut(int processes, Supplier<Counter> factory) {
        return scenario(processes, factory, (counter, caller) -> increment(counter, caller, caller.id() == 0 ? 2 : 1))
                .prepare(0, counter -> counter.add(0));
    }

    static Scenario<Counter> firstUse(int processes) {
        return scenario(processes, Counter::withSingleWrites, (counter, caller) -> increment(counter, caller, 1));
    }

    /** Every process has used the fallback, and process 0 was the last. */
    private static Scenario<Counter> onFallback(int processes, Supplier<Counter> factory, Script<Counter> script) {
        Scenario<Counter> scenario = scenario(processes, factory, script).prepare(0, counter -> counter.add(0));
        for (int process = processes - 1; process >= 0; process--) {
            scenario = scenario.prepare(process, counter -> counter.add(0));
        }
        return scenario;
    }

    static Scenario<Counter> scenario(int processes, Supplier<Counter> factory, Script<Counter> script) {
        return Scenario.of("switchback", processes, factory, script)
                .linearizable(0L, (Long count, String increment) -> new Effect<>(count + 1, count))
                .setting("bias.streak", 1)
                .setting("bias.places", MAX_PROCESSES)
                .setting("lock.spins", 1)
                .forgetful()
                .memory(Memory.TSO);
    }

    static void increment(Counter counter, Caller caller, int times) {
        for (int call = 0; call < times; call++) {
            caller.call("increment", () -> counter.add(1));
        }
    }
}
