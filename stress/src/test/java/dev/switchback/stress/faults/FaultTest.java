package dev.switchback.stress.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A caller that runs out of stack or memory harms no other thread, and leaves every object usable. */
class FaultTest {
    /** Those whose operations allocate nothing, or can do without. */
    private static final EnumSet<Biased> FRUGAL =
            EnumSet.of(Biased.LOCK, Biased.REENTRANT_LOCK, Biased.READ_WRITE_LOCK, Biased.BIAS);

    static List<String> backEnds() {
        return Child.backEnds();
    }

    static List<Arguments> frugalObjects() {
        List<Arguments> all = new ArrayList<>();
        FRUGAL.forEach(kind -> backEnds().forEach(backEnd -> all.add(Arguments.of(backEnd, kind))));
        return all;
    }

    /** The others reach the fence through a {@code Bias}, so one back end will do for them. */
    static List<Arguments> allObjects() {
        List<Arguments> all = frugalObjects();
        for (Biased kind : EnumSet.complementOf(FRUGAL)) {
            if (kind != Biased.NAIVE) {
                all.add(Arguments.of("safepoint", kind));
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("allObjects")
    void firstRevocationMayOverflow(String backEnd, Biased kind) throws Exception {
        assertThat(Child.run(backEnd, FirstRevocation.class, kind)).isEqualTo("works");
    }

    @Test
    void fenceThatIsSetUpLateBreaksForGood() throws Exception {
        assertThat(Child.run("safepoint", FirstRevocation.class, Biased.NAIVE)).contains("NoClassDefFoundError");
    }

    @ParameterizedTest
    @MethodSource("frugalObjects")
    @EnabledForJreRange(minVersion = 21)
    void visitorsOverflowLeavesAVirtualOwnerRunning(String backEnd, Biased kind) throws Exception {
        assertThat(Child.run(backEnd, VirtualOwner.class, kind)).isEqualTo("works");
    }

    @ParameterizedTest
    @MethodSource("allObjects")
    void fullHeapLeavesTheObjectUsable(String backEnd, Biased kind) throws Exception {
        assertThat(Child.run(backEnd, FullHeap.class, kind, "settled"))
                .matches(FRUGAL.contains(kind) ? "0 threw" : "\\d threw");
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void lockNeedsNoMemoryInAYoungJvm(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, FullHeap.class, Biased.LOCK, "at once")).isEqualTo("0 threw");
    }

    @Test
    void fenceThatTakesAStackTraceNeedsMemory() throws Exception {
        assertThat(Child.run("safepoint", FullHeap.class, Biased.NAIVE, "settled"))
                .containsAnyOf("2 threw", "NoClassDefFoundError");
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void runawayRecursionLeavesItsLockFree(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, RunawayRecursion.class, "finally")).isEqualTo("0 held");
    }

    @Test
    void runawayRecursionLeavesNoBiasedReadHold() throws Exception {
        assertThat(Child.run("safepoint", RunawayRecursion.class, "read")).isEqualTo("0 held");
    }

    @Test
    void overflowsAroundAReadBiasLeaveNoWriterStuck() throws Exception {
        assertThat(Child.run("safepoint", ReaderAndWriter.class)).isEqualTo("works");
    }

    @Test
    void runawayRecursionWithoutFinallyDoesNot() throws Exception {
        assertThat(Child.run("safepoint", RunawayRecursion.class, "twin")).matches("[1-9]\\d* held");
    }
}
