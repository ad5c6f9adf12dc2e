package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Scenario;
import dev.switchback.register.Environment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Copy 0 is the constructor's, copy 1 the replica's, and the others are checkpoints. */
class CheckpointsTest {
    private static final int UPDATES = 26_000;
    private static final long TICK_NANOS = 10_000;
    private static final int TICKS_OF_A_SLOW_COPY = 1_000;

    @Test
    void aLargeStateIsCopiedRarelyFromTheStart() {
        assertThat(checkpoints(copy -> true)).containsExactly(4_096, 8_192);
    }

    @Test
    void aSlowFirstCopyAloneLetsNoLogGrow() {
        assertThat(checkpoints(copy -> copy == 0)).containsExactly(4_096, 8_192, 12_288, 16_384, 20_480, 24_576);
    }

    @Test
    void oneSuspendedCheckpointQuadruplesOneDistance() {
        assertThat(checkpoints(copy -> copy == 2)).containsExactly(4_096, 8_192, 24_576);
    }

    /** Returns the updates that made a checkpoint. The explorer is here only for its clock, which the test can move. */
    private static List<Integer> checkpoints(IntPredicate isSlow) {
        AtomicReference<List<Integer>> found = new AtomicReference<>();
        Supplier<Atom<Integer>> factory = () -> {
            found.set(update(isSlow));
            return Atom.of(0);
        };
        Scenario.of("checkpoints", 1, factory, (atom, caller) -> atom.get())
                .clockTick(TICK_NANOS)
                .check();
        return found.get();
    }

    private static List<Integer> update(IntPredicate isSlow) {
        List<Integer> copiedBefore = new ArrayList<>();
        Replicated<int[]> count = Replicated.of(
                new int[1],
                state -> {
                    for (int tick = 0; isSlow.test(copiedBefore.size()) && tick < TICKS_OF_A_SLOW_COPY; tick++) {
                        Environment.nanoTime();
                    }
                    copiedBefore.add(state[0] + 1);
                    return state.clone();
                },
                Options.defaults().withLogLimit(1_000_000));
        for (int update = 0; update < UPDATES; update++) {
            count.update(state -> state[0]++);
        }
        return copiedBefore.subList(2, copiedBefore.size());
    }
}
