package dev.switchback.universal;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Abstracts that never abort: a ready chain, and an end for a chain of one's own. */
public final class Abstracts {
    private record End<Q>(ConsensusAbstract<Q> stage) implements WaitFree<Q, History<Q>, History<Q>> {
        @Override
        public History<Q> apply(int process, Q request, @Nullable History<Q> inherited) {
            if (stage.invoke(process, request, inherited) instanceof Commit<History<Q>, History<Q>> commit) {
                return commit.response();
            }
            throw new IllegalStateException("a wait-free consensus aborted");
        }

        @Override
        public Progress progress() {
            return stage.progress();
        }

        @Override
        public int capacity() {
            return stage.capacity();
        }
    }

    private Abstracts() {}

    /**
     * Makes a chain of three Abstracts. It is wait-free, and uses only registers while there is no step contention. It
     * keeps every request, and does not go back to a stage that has aborted.
     *
     * @param <Q> the requests; those of different calls must not be equal
     * @param processes how many process numbers it accepts, from 1 to 1,024
     * @return a {@link ConsensusAbstract} each on {@link SplitConsensus}, {@link AbortableBakery} and {@link
     *     CasConsensus}, in that order
     * @throws IllegalArgumentException if {@code processes} is out of range
     */
    public static <Q> WaitFree<Q, History<Q>, History<Q>> chain(int processes) {
        return Abstracts.<Q>registerStages(processes).orElse(waitFree(processes, CasConsensus::new));
    }

    /**
     * Makes a {@link ConsensusAbstract} that can close a chain, because its consensus cannot abort.
     *
     * @param <Q> the requests; those of different calls must not be equal
     * @param processes how many process numbers it accepts, from 1 to 1,024
     * @param consensus makes a new consensus object for that many processes on every call, on any thread
     * @return the stage
     * @throws IllegalArgumentException if {@code processes} is out of range, or more than the consensus accepts
     */
    public static <Q> WaitFree<Q, History<Q>, History<Q>> waitFree(
            int processes, Supplier<? extends WaitFree<Object, Object, Object>> consensus) {
        return new End<>(new ConsensusAbstract<>(processes, consensus));
    }

    static <Q> Abortable<Q, History<Q>, History<Q>> registerStages(int processes) {
        return new ConsensusAbstract<Q>(processes, SplitConsensus::new)
                .then(new ConsensusAbstract<>(processes, () -> new AbortableBakery<>(processes)));
    }
}
