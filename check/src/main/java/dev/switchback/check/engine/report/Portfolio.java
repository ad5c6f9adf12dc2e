package dev.switchback.check.engine.report;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.search.Reducer;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares a question among the strategies. The exhaustive search has one thread. Unless it is over soon, the subject's
 * {@linkplain Subject#twin twin} gets another, on which random runs take turns with searches under a rising bound.
 *
 * <p>If both threads find a fault, the one counts that was found after less work, however long that took. So the answer
 * does not depend on the cores or the load.
 */
public final class Portfolio {
    /**
     * The ticks that the exhaustive search has to itself. An earlier second thread would slow the JIT down. Under a short time
     * limit it does start earlier, so that there is some coverage to report, but its ticks still count from here.
     */
    static final long HEAD_START = 800 << 10;

    /**
     * One thread's search.
     *
     * @param memory collects that search's races
     */
    public record Lane(Subject subject, MemoryModel memory, Watchdog watchdog) {}

    private final Lane main;
    private final Supplier<MemoryModel> memories;
    private final Supplier<Watchdog> watchdogs;
    private final Set<Reducer.Kind> allowed;
    private final Scope scope;
    private Lane winner;

    /** Started by the main lane's thread, and ended by the caller's. */
    private volatile @Nullable Sampler sampler;

    private boolean ended;

    /** The suppliers equip the twin. Its watchdog adds to what the main lane's has covered. */
    public Portfolio(
            Lane main,
            Supplier<MemoryModel> memories,
            Supplier<Watchdog> watchdogs,
            Set<Reducer.Kind> allowed,
            Scope scope) {
        this.main = main;
        this.memories = memories;
        this.watchdogs = watchdogs;
        this.allowed = allowed;
        this.scope = scope;
        winner = main;
    }

    /** The lane that {@link #verify} has its answer from. */
    public Lane winner() {
        return winner;
    }

    /** Returns a proof or a fault, or throws {@link Inconclusive}. */
    public Answer verify() {
        if (scope.isBounded()) {
            return main.watchdog.supervise(this::withinTheBound);
        }
        main.watchdog.pace(new MainPacer());
        try {
            Answer answer = main.watchdog.supervise(() -> search(main, Scope.EVERYTHING));
            return earlierFault(answer instanceof Answer.Proof ? 0 : mainTicks())
                    .orElse(answer);
        } catch (Inconclusive reason) {
            long ticks = mainTicks();
            if (reason.isLimit(Inconclusive.Limit.STATES) && main.watchdog.kept() == null) {
                start();
                ticks += HEAD_START;
            }
            Sampler running = sampler;
            boolean overtaken = running != null && running.foundAt() < main.watchdog.keptAt();
            return earlierFault(overtaken ? Long.MAX_VALUE : ticks).orElseThrow(() -> reason);
        } finally {
            end();
        }
    }

    /** The work that the main lane has done before it found a fault or ended. */
    private long mainTicks() {
        return Math.min(main.watchdog.keptAt(), main.watchdog.ticks());
    }

    private Answer search(Lane lane, Scope within) {
        lane.watchdog.setScope(within);
        return lane.subject.verify(lane.memory, allowed, lane.watchdog);
    }

    /** If the bound leaves nothing out, a proof is in reach, and the exhaustive search gives it. */
    private Answer withinTheBound() {
        return raiseTheBound(main, scope.preemptions(), false).orElseGet(() -> search(main, Scope.EVERYTHING));
    }

    /** Returns a fault, or nothing once a bound has left no schedule out. */
    private Optional<Answer> raiseTheBound(Lane lane, int most, boolean samples) {
        for (int bound = 0; bound <= most; bound++) {
            Answer answer = search(lane, new Scope(bound, samples, scope.seed()));
            if (answer instanceof Answer.Told) {
                return Optional.of(answer);
            }
            if (!lane.watchdog.covered().complete(bound)) {
                return Optional.empty();
            }
        }
        throw Inconclusive.limit(
                Inconclusive.Limit.PREEMPTIONS,
                most + "; raise it with Explorer.preemptions (--preemptions on the command line), or leave it out.");
    }

    /** Lets the sampler come as far as the main lane was after so many ticks, and returns its fault if that counts. */
    private Optional<Answer> earlierFault(long ticks) {
        Sampler running = sampler;
        if (running == null || Thread.currentThread().isInterrupted()) {
            return Optional.empty();
        }
        running.stopAt = ticks;
        Optional<Answer> found = running.answer.join();
        if (found.isEmpty() || running.foundAt() >= main.watchdog.keptAt()) {
            return Optional.empty();
        }
        winner = running.lane;
        main.subject.yieldTo(winner.subject);
        return found;
    }

    private synchronized void start() {
        if (sampler == null && !ended) {
            main.subject
                    .twin()
                    .ifPresent(twin -> sampler = new Sampler(new Lane(twin, memories.get(), watchdogs.get())).begin());
        }
    }

    private synchronized void end() {
        ended = true;
        Sampler running = sampler;
        if (running != null) {
            running.stop();
        }
    }

    private final class MainPacer implements Watchdog.Pacer {
        private boolean hasStarted;
        private boolean hasFreed;

        @Override
        public void ticked(long ticks) {
            if (!hasStarted && (ticks >= HEAD_START || main.watchdog.isShortOfTime()) && main.watchdog.kept() == null) {
                hasStarted = true;
                start();
            }
            Sampler running = sampler;
            if (running != null && running.foundAt() < Math.min(ticks, main.watchdog.keptAt())) {
                main.watchdog.abort(new Inconclusive("Another strategy has found a fault."));
            }
        }

        /** A proof is worth more than a higher bound. */
        @Override
        public boolean freesMemory() {
            Sampler running = sampler;
            if (running == null || hasFreed || running.lane.watchdog.kept() != null) {
                return false;
            }
            hasFreed = true;
            running.stop();
            running.answer.join();
            return true;
        }
    }

    /** The twin's lane. Its ticks count from the end of the head start. */
    private final class Sampler implements Watchdog.Pacer {
        final Lane lane;
        final CompletableFuture<Optional<Answer>> answer = new CompletableFuture<>();
        volatile long stopAt = Long.MAX_VALUE;

        Sampler(Lane lane) {
            this.lane = lane;
        }

        Sampler begin() {
            lane.watchdog.pace(this);
            Thread watcher = new Thread(this::watch, "switchback-sampler");
            watcher.setDaemon(true);
            watcher.start();
            return this;
        }

        /** What keeps the twin from an answer is for the main lane to report: that one misses nothing. */
        private void watch() {
            try {
                answer.complete(lane.watchdog.supervise(() -> raiseTheBound(lane, Scope.UNBOUNDED - 1, true)));
            } catch (Inconclusive | IllegalArgumentException unfinished) {
                answer.complete(Optional.ofNullable((Answer) lane.watchdog.kept()));
            } catch (RuntimeException | Error broken) {
                answer.completeExceptionally(broken);
            }
        }

        long foundAt() {
            long ticks = lane.watchdog.keptAt();
            return ticks == Long.MAX_VALUE ? ticks : HEAD_START + ticks;
        }

        void stop() {
            lane.watchdog.abort(new Inconclusive("The exhaustive search has ended."));
        }

        @Override
        public void ticked(long ticks) {
            if (HEAD_START + ticks > stopAt && foundAt() >= main.watchdog.keptAt()) {
                stop();
            }
        }
    }
}
