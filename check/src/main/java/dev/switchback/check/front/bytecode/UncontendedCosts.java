package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.vm.FailedAssertion;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import dev.switchback.check.front.bytecode.vm.Restart;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Counts the calls of threads that take turns, so that no two overlap. It searches nothing, so it takes many threads. */
public final class UncontendedCosts implements Subject {
    public static final int MAX_THREADS = 64;

    private final Setup setup;
    private final List<List<ScriptedCall>> threads;
    private volatile Tally tally = new Tally();

    public UncontendedCosts(Setup setup, List<List<ScriptedCall>> threads) {
        this.setup = setup.withAfter(List.of());
        this.threads = threads;
    }

    /** The counts, once {@link #verify} has returned. */
    public Tally tally() {
        return tally;
    }

    @Override
    public String name() {
        return threads.size() == 1 ? "one thread" : threads.size() + " threads in turn";
    }

    /** Only one runs at a time. */
    @Override
    public int processes() {
        return 1;
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        Variant variant = Variant.USUAL.withRealLocks();
        while (true) {
            try {
                count(
                        new Fixture(
                                setup,
                                variant,
                                threads.stream().flatMap(List::stream).toList(),
                                watchdog::tick),
                        watchdog);
                return new Answer.Proof("Each call was counted.", Set.of(), OptionalInt.empty(), Optional.empty());
            } catch (OtherVariant other) {
                variant = other.from(variant);
            } catch (Unsupported | FailedAssertion stopped) {
                throw new Inconclusive(String.valueOf(stopped.getMessage()));
            }
        }
    }

    /** Each restart has found one more location that is written, and whose reads therefore count. */
    private void count(Fixture fixture, Watchdog watchdog) {
        while (true) {
            try {
                Tally counts = new Tally();
                counts.countInTurn(new GuestProgram(fixture, fixture.target(), threads, true, false), watchdog);
                tally = counts;
                return;
            } catch (Restart again) {
                watchdog.tick();
            }
        }
    }

    @Override
    public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
        throw new IllegalArgumentException("counting has no schedule to replay");
    }
}
