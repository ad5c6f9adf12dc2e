package dev.switchback.consensus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.StageCounts;
import dev.switchback.WaitFree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one thread can show. The catalog explores these classes, and the stress tests race them. */
class ConsensusTest {
    static List<Abortable<String, String, String>> stages() {
        return List.of(new SplitConsensus<>(), new AbortableBakery<>(4), new CasConsensus<>(), Consensus.chain(4));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void callersOneAfterAnotherAllCommitTheFirstProposal(Abortable<String, String, String> stage) {
        for (int call = 0; call < 8; call++) {
            assertThat(stage.invoke(call % 4, "proposal " + call, null)).isEqualTo(Outcome.commit("proposal 0"));
        }
    }

    @ParameterizedTest
    @MethodSource("stages")
    void anInheritedValueReplacesTheCallersOwn(Abortable<String, String, String> stage) {
        assertThat(stage.invoke(0, "own", "inherited")).isEqualTo(Outcome.commit("inherited"));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void misuseIsNamedAndLeavesTheStageUntouched(Abortable<String, String, String> stage) {
        assertThatNullPointerException()
                .isThrownBy(() -> stage.invoke(0, null, null))
                .withMessage("the proposal is null");
        for (int process : new int[] {-1, stage.capacity()}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> stage.invoke(process, "early", null))
                    .withMessageContaining("process number " + process);
        }
        assertThat(stage.invoke(3, "valid", null)).isEqualTo(Outcome.commit("valid"));
        assertThatNullPointerException().isThrownBy(() -> stage.invoke(0, null, null));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 65_537})
    void aSizeOutOfRangeIsRejected(int processes) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Consensus.chain(processes))
                .withMessageContaining("1 to 65536");
    }

    @Test
    void withoutContentionTheFirstStageOfTheChainAnswers() {
        StageCounts counts = new StageCounts();
        WaitFree<String, String, String> chain = Consensus.chain(3, counts);
        assertThat(List.of(chain.apply(0, "a"), chain.apply(1, "b"), chain.apply(2, "c")))
                .containsOnly("a");
        assertThat(counts.stages()).map(counts::commits).containsExactly(3L, 0L, 0L);
        assertThat(chain.progress()).isEqualTo(Progress.WAIT_FREE);
        assertThat(chain.capacity()).isEqualTo(3);
    }
}
