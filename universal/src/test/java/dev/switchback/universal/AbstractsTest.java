package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AbstractsTest {
    private static History<String> history(String... requests) {
        return History.of(List.of(requests));
    }

    @Test
    void callersThatTakeTurnsAllCommitAndExtendTheInheritedHistory() {
        ConsensusAbstract<String> stage = new ConsensusAbstract<>(3, SplitConsensus::new);
        assertThat(stage.invoke(2, "a", history("x"))).isEqualTo(new Commit<>(history("x", "a")));
        assertThat(stage.invoke(0, "b", history("x", "y"))).isEqualTo(new Commit<>(history("x", "a", "b")));
        assertThat(stage.invoke(1, "c", history("x"))).isEqualTo(new Commit<>(history("x", "a", "b", "c")));
        assertThat(stage.progress()).isEqualTo(Progress.NO_INTERVAL_CONTENTION);
    }

    @Test
    void biasedStageCommitsForItsOwnerUntilAnotherThreadCalls() {
        BiasedAbstract<String> stage = new BiasedAbstract<>();
        assertThat(stage.invoke(0, "a", null)).isEqualTo(new Commit<>(history("a")));
        assertThat(Threads.elsewhere(() -> stage.invoke(1, "b", null))).isEqualTo(new Abort<>(history("a", "b")));
        assertThat(stage.invoke(0, "c", null)).isEqualTo(new Abort<>(history("a", "c")));
    }

    @Test
    void theNextStageCarriesOnFromAnAbortHistory() {
        WaitFree<String, History<String>, History<String>> chain =
                new BiasedAbstract<String>().orElse(Abstracts.waitFree(2, CasConsensus::new));
        chain.apply(0, "a");
        Threads.elsewhere(() -> chain.apply(1, "b"));
        assertThat(chain.apply(0, "c").toList()).containsExactly("a", "b", "c");
    }

    @Test
    void racingCallersOfTheRegisterStagesAgreeOnOneOrder() {
        int threads = 4;
        int each = 5_000;
        WaitFree<Integer, History<Integer>, History<Integer>> chain = Abstracts.chain(threads);
        List<List<Integer>> positions = Threads.race(
                threads,
                process -> IntStream.range(process * each, (process + 1) * each)
                        .mapToObj(request ->
                                chain.apply(process, request).upTo(request).size() - 1)
                        .toList());
        List<Integer> order = chain.apply(0, -1).toList();
        assertThat(order).hasSize(threads * each + 1);
        assertThat(positions).allSatisfy(own -> assertThat(own).isSorted());
        assertThat(positions.stream().flatMap(List::stream).map(order::get).toList())
                .isEqualTo(IntStream.range(0, threads * each).boxed().toList());
        assertThat(chain.progress()).isEqualTo(Progress.WAIT_FREE);
    }

    @Test
    void misuseIsNamedAndLeavesTheChainWorking() {
        WaitFree<String, History<String>, History<String>> chain = Abstracts.chain(2);
        assertThatIllegalArgumentException().isThrownBy(() -> chain.apply(2, "a"));
        assertThatNullPointerException().isThrownBy(() -> chain.apply(0, null));
        assertThat(chain.apply(1, "a")).isEqualTo(history("a"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Abstracts.chain(0))
                .withMessageContaining("1 to 1024");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ConsensusAbstract<String>(3, () -> new AbortableBakery<>(2)))
                .withMessageContaining("accepts 2 processes");
        assertThatIllegalArgumentException().isThrownBy(() -> history("a", "a")).withMessageContaining("twice");
        assertThatIllegalArgumentException().isThrownBy(() -> history("a").upTo("b"));
    }
}
