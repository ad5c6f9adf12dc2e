package dev.switchback.tas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Named.named;

import dev.switchback.StageCounts;
import dev.switchback.bias.BiasPolicy;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The build runs this class in a 32 MiB heap. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SAME_THREAD)
class ResettableTestAndSetTest {
    /** More than the longest streak that the policy asks for. */
    private static final int LONG_RUN = 3 << 20;

    private int guarded;

    static List<Named<ResettableTestAndSet>> states() throws Exception {
        return List.of(
                named("registers", ResettableTestAndSet.create()),
                named("not yet biased", ResettableTestAndSet.biased()),
                named("biased to this thread", earnBias(ResettableTestAndSet.biased())),
                named("biased to an ended thread", Elsewhere.call(() -> earnBias(ResettableTestAndSet.biased()))));
    }

    private static ResettableTestAndSet play(ResettableTestAndSet flag, int rounds) {
        for (int round = 0; round < rounds; round++) {
            if (!flag.testAndSet()) {
                throw new AssertionError("lost round " + round + " alone");
            }
            flag.reset();
        }
        return flag;
    }

    /** After a slow heavy fence the policy grants nothing for up to a second. */
    private static ResettableTestAndSet earnBias(ResettableTestAndSet flag) {
        while (!BiasPolicy.admitsGrant()) {
            play(flag, 1000);
        }
        return play(flag, LONG_RUN);
    }

    private static boolean cannotReset(ResettableTestAndSet flag) {
        assertThatIllegalStateException().isThrownBy(flag::reset).withMessageContaining("only the winner");
        return true;
    }

    @ParameterizedTest
    @MethodSource("states")
    void onlyTheWinnerResetsAndOnlyOnce(ResettableTestAndSet flag) throws Exception {
        cannotReset(flag);
        assertThat(flag.testAndSet()).isTrue();
        assertThat(flag.testAndSet()).isFalse();
        assertThat(Elsewhere.call(() -> cannotReset(flag) && !flag.testAndSet() && cannotReset(flag)))
                .isTrue();
        flag.reset();
        cannotReset(flag);
        assertThat(Elsewhere.call(flag::testAndSet)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("states")
    void aFormerWinnerThatLosesCannotReset(ResettableTestAndSet flag) throws Exception {
        play(flag, 2);
        assertThat(Elsewhere.call(flag::testAndSet)).isTrue();
        cannotReset(flag);
        assertThat(flag.testAndSet()).isFalse(); // an owner has now set its register, and lost all the same
        cannotReset(flag);
        assertThat(flag.testAndSet()).isFalse();
    }

    @Test
    void theBiasFollowsTheThreadThatUsesTheObject() throws Exception {
        StageCounts counts = new StageCounts();
        ResettableTestAndSet flag = earnBias(ResettableTestAndSet.biased(counts));
        assertThat(answersOf("biased", counts, flag)).isEqualTo(100);
        assertThat(Elsewhere.call(() -> answersOf("hardware", counts, flag))).isEqualTo(100);
        assertThat(Elsewhere.call(() -> answersOf("biased", counts, earnBias(flag))))
                .isEqualTo(100);
    }

    private static long answersOf(String stage, StageCounts counts, ResettableTestAndSet flag) {
        long before = counts.commits(stage);
        play(flag, 100);
        return counts.commits(stage) - before;
    }

    @Test
    void threadsThatTakeTurnsAreNeverGrantedABias() throws Exception {
        StageCounts counts = new StageCounts();
        ResettableTestAndSet flag = ResettableTestAndSet.biased(counts);
        for (int turn = 0; turn < 600; turn++) {
            play(flag, 1000);
            Elsewhere.call(() -> play(flag, 1000));
        }
        assertThat(counts.stages()).containsExactly("hardware");
    }

    @Test
    void afterContentionTheRegistersAnswerAgain() throws Exception {
        StageCounts counts = new StageCounts();
        ResettableTestAndSet flag = ResettableTestAndSet.create(counts);
        FutureTask<Boolean> rival = Elsewhere.start(() -> count(flag));
        count(flag);
        rival.get(60, TimeUnit.SECONDS);
        assertThat(guarded).isEqualTo(200_000);
        assertThat(answersOf("registers", counts, flag)).isEqualTo(100);
    }

    private boolean count(ResettableTestAndSet flag) {
        for (int round = 0; round < 100_000; round++) {
            while (!flag.testAndSet()) {
                Thread.onSpinWait();
            }
            guarded++;
            flag.reset();
        }
        return true;
    }

    @Test
    void oldRoundsAreGarbage() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThan(64L << 20);
        assertThat(play(ResettableTestAndSet.create(), 10_000_000).testAndSet()).isTrue();
    }
}
