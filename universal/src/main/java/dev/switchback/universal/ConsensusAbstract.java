package dev.switchback.universal;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.modules.Snapshot;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import dev.switchback.register.ArrayRegister;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A replicated state machine that may abort (an Abstract), made from any abortable consensus. It puts requests in one
 * order, and commits or aborts each with a {@link History} that contains it. Of two commit histories one is a prefix of
 * the other, and each is a prefix of every abort history.
 *
 * <pre>{@code
 * WaitFree<Job, History<Job>, History<Job>> order = new ConsensusAbstract<Job>(4, SplitConsensus::new)
 *         .orElse(Abstracts.waitFree(4, CasConsensus::new));
 * int position = order.apply(process, job).upTo(job).size();
 * }</pre>
 *
 * <p><b>Progress.</b> It commits whenever its consensus does, and uses nothing but registers besides. Once one call has
 * aborted, all later ones do. A call goes through O(n) consensus objects at most, whatever the n processes do.
 *
 * <p><b>Memory.</b> It keeps every request. {@link Atom} and {@link Replicated} bound that by replacing their stages.
 *
 * @param <Q> the requests; those of different calls must not be equal
 */
public final class ConsensusAbstract<Q> implements Abortable<Q, History<Q>, History<Q>> {
    /*
     * The log is a list of slots. The consensus in one slot decides the next slot, whose history extends its own; the
     * first decision extends an inherited history. A caller walks the log until it meets its request, and proposes
     * where the log ends. That alone is lock-free. So a caller that has lost a few slots announces its request, and every
     * proposal includes all announced requests: the second slot after that is bound to have it.
     *
     * A process resumes at the slot where it last stopped. If that is far behind, it jumps to the furthest slot where
     * any process stopped. Each slot past that one holds the request of a call in progress, so the end is near.
     */

    private static final class Slot<Q> {
        final long number;

        /** Null in the first slot only. */
        final @Nullable History<Q> history;

        final Abortable<Object, Object, Object> consensus;

        /** Log[number]: what the consensus decided. Written before the writer's second look at {@code aborted}. */
        @SuppressWarnings("unused")
        @Nullable
        Slot<Q> next;

        Slot(long number, @Nullable History<Q> history, Abortable<Object, Object, Object> consensus) {
            Environment.created(this);
            this.number = number;
            this.history = history;
            this.consensus = consensus;
        }

        History<Q> historyOr(History<Q> inherited) {
            return history == null ? inherited : history;
        }
    }

    /** How many slots a caller passes before it announces its request and jumps ahead. */
    private static final int PATIENCE = 3;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<Slot<?>, Slot<?>> NEXT = RefRegister.of(LOOKUP, Slot.class, "next");
    private static final ArrayRegister<Slot<?>> STOPS = ArrayRegister.of("stops");
    private static final BooleanRegister<ConsensusAbstract<?>> ABORTED =
            BooleanRegister.of(LOOKUP, ConsensusAbstract.class, "aborted");

    private final Supplier<? extends Abortable<Object, Object, Object>> consensus;
    private final int patience = Environment.setting("universal.patience", PATIENCE);
    private final Slot<Q> first;
    private final Snapshot<Optional<Q>> announced;

    /** Where each process last stopped; empty for the first slot. Written by that process only. */
    private final @Nullable Object[] stops;

    /** Aborted: set before an abort follows the log to its end. */
    @SuppressWarnings("unused")
    private boolean aborted;

    /**
     * Makes a stage with an empty log.
     *
     * @param processes how many process numbers it accepts, from 1 to 1,024
     * @param consensus makes a new consensus object for that many processes on every call, on any thread
     * @throws IllegalArgumentException if {@code processes} is out of range, or more than the consensus accepts
     */
    public ConsensusAbstract(int processes, Supplier<? extends Abortable<Object, Object, Object>> consensus) {
        if (processes < 1 || processes > Snapshot.MAX_WRITERS) {
            throw new IllegalArgumentException(
                    "an Abstract serves 1 to " + Snapshot.MAX_WRITERS + " processes, not " + processes);
        }
        Environment.created(this);
        this.consensus = Objects.requireNonNull(consensus, "the consensus supplier is null");
        announced = new Snapshot<>(processes, Optional.empty());
        stops = STOPS.newArray(processes);
        first = new Slot<>(0, null, newConsensus());
        if (first.consensus.capacity() < processes) {
            throw new IllegalArgumentException(
                    "the consensus accepts " + first.consensus.capacity() + " processes, not " + processes);
        }
    }

    @Override
    public Outcome<History<Q>, History<Q>> invoke(int process, Q request, @Nullable History<Q> inherited) {
        Processes.check(process, capacity());
        Objects.requireNonNull(request, "the request is null");
        History<Q> initial = inherited == null ? History.empty() : inherited;
        Slot<Q> slot = stopOf(process);
        for (int passed = 0; slot.history == null || !slot.history.contains(request); passed++) {
            if (passed == patience) {
                announced.update(process, Optional.of(request));
            }
            Slot<Q> next = skip(slot, passed);
            if (next == null && !ABORTED.getVolatile(this)) {
                next = decide(process, slot, slot.historyOr(initial), request);
            }
            if (next == null) {
                return leave(process, slot, initial, request);
            }
            slot = next;
        }
        if (secondLook()) {
            return leave(process, slot, initial, request);
        }
        STOPS.setRelease(stops, process, slot);
        return new Commit<>(slot.history);
    }

    /** An abort may have followed the log just before it grew, and then lacks what the caller is about to commit. */
    private boolean secondLook() {
        return ABORTED.getVolatile(this);
    }

    /** Proposes the slot after the last one. Returns the decision, or null if the consensus aborts. */
    private @Nullable Slot<Q> decide(int process, Slot<Q> last, History<Q> history, Q request) {
        History<Q> proposal = history.plus(request);
        for (Optional<Q> waiting : announced.collect()) {
            proposal = waiting.isPresent() ? proposal.plus(waiting.get()) : proposal;
        }
        Slot<Q> mine = new Slot<>(last.number + 1, proposal, newConsensus());
        if (propose(last.consensus, process, mine) instanceof Commit<Object, Object> commit) {
            Slot<Q> decided = typed((Slot<?>) commit.response());
            NEXT.setVolatile(last, decided);
            return decided;
        }
        return null;
    }

    /** An observer hears of the consensus as of a stage within this one. */
    private static Outcome<Object, Object> propose(
            Abortable<Object, Object, Object> consensus, int process, Object proposal) {
        Observer observer = Observation.current();
        if (observer != null) {
            observer.enterStage(consensus, proposal, null);
        }
        Outcome<Object, Object> outcome = consensus.invoke(process, proposal, null);
        if (observer != null) {
            observer.leaveStage(consensus, outcome);
        }
        return outcome;
    }

    private Abort<History<Q>, History<Q>> leave(int process, Slot<Q> from, History<Q> initial, Q request) {
        ABORTED.setVolatile(this, true); // from here on, each process adds one more slot at most
        Slot<Q> last = from;
        int passed = 0;
        for (Slot<Q> next = skip(last, passed); next != null; next = skip(last, ++passed)) {
            last = next;
        }
        STOPS.setRelease(stops, process, last);
        return new Abort<>(last.historyOr(initial).plus(request));
    }

    /** Returns a later slot, or null at the end of the log. That is the next one, but for one jump in a long walk. */
    private @Nullable Slot<Q> skip(Slot<Q> slot, int passed) {
        Slot<?> next = NEXT.getVolatile(slot);
        if (next == null) {
            return null;
        }
        Slot<Q> furthest = typed(next);
        if (passed == patience) {
            for (int other = 0; other < capacity(); other++) {
                Slot<Q> stop = stopOf(other);
                furthest = stop.number > furthest.number ? stop : furthest;
            }
        }
        return furthest;
    }

    private Slot<Q> stopOf(int process) {
        Slot<?> stop = STOPS.getAcquire(stops, process);
        return stop == null ? first : typed(stop);
    }

    private Abortable<Object, Object, Object> newConsensus() {
        return Objects.requireNonNull(consensus.get(), "the consensus supplier returned null");
    }

    @SuppressWarnings("unchecked") // the static registers cannot name Q
    private Slot<Q> typed(Slot<?> slot) {
        return (Slot<Q>) slot;
    }

    @Override
    public Progress progress() {
        return first.consensus.progress();
    }

    @Override
    public int capacity() {
        return stops.length;
    }
}
