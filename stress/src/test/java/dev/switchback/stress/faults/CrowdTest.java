package dev.switchback.stress.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No cost grows with the number of threads, objects or class loaders. The JVM's own log counts the stops. */
class CrowdTest {
    private static final List<String> LOG = List.of("-Xlog:safepoint");

    static List<String> backEnds() {
        return Child.backEnds();
    }

    private static List<String> stopsForThreads(String log) {
        return log.lines()
                .filter(line -> line.matches(".*Safepoint \"(ThreadDump|FindDeadlocks).*"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void theFirstLockStopsNobody(String backEnd) throws Exception {
        String log = Child.runWith(LOG, backEnd, Crowds.class, "first lock");
        assertThat(log).doesNotContain("Exception");
        assertThat(stopsForThreads(log)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void aRevocationRightAfterItTakesNoStackTraces(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, Crowds.class, "early revocation")).isEqualTo("few bytes");
    }

    /** This also shows that the dump of no thread is a safepoint, and that no fence searches the monitors. */
    @ParameterizedTest
    @EnumSource(names = {"LOCK", "REENTRANT_LOCK", "BIAS", "TEST_AND_SET", "ATOM", "REPLICATED"})
    void oneStopEndsAllOfAnOwnersBiases(Biased kind) throws Exception {
        String log = Child.runWith(LOG, "safepoint", Crowds.class, "sweep", kind);
        assertThat(stopsForThreads(log.substring(log.indexOf("sweeping"))))
                .singleElement()
                .asString()
                .contains("ThreadDump");
    }

    @Test
    void aFamilyKeepsLittleOnceItsThreadsHaveEnded() throws Exception {
        assertThat(Child.run("safepoint", Crowds.class, "ended threads"))
                .asInt()
                .isLessThan(32);
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void aFamilyOfAnOlderClassDoesNotKeepTheLibrarysLoader(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, Crowds.class, "loaders", false)).isEqualTo("collected");
    }

    @Test
    void aLockDoesKeepIt() throws Exception {
        assertThat(Child.run("safepoint", Crowds.class, "loaders", true)).isEqualTo("kept with its lock");
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void lockAndUnlockNeedNoMonitor(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, Crowds.class, "unlocks")).isEqualTo("400");
    }
}
