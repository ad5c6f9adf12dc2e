package dev.switchback.catalog.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KnownFaultsTest {
    @ParameterizedTest
    @EnumSource
    void theFaultIsFoundAndItsFixHolds(KnownFault fault) {
        assertThat(fault.explore(false, fault.memory).violation()).contains(fault.violation);
        fault.explore(true, Memory.TSO).assertHolds();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "JDK_DEQUE") // it takes seconds
    void javasAccessModesChangeNeitherVerdict(KnownFault fault) {
        assertThat(fault.explore(false, Memory.JAVA).violation()).contains(fault.violation);
        fault.explore(true, Memory.JAVA).assertHolds();
    }

    @ParameterizedTest
    @EnumSource
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    void harmlessCallsDoNotHideIt(KnownFault fault) {
        assertThat(fault.explore(false, fault.memory, fault.padded()).violation())
                .contains(fault.violation);
    }

    @Test
    void aFaultThatNeedsAStoreBufferIsNotReportedWithoutOne() {
        KnownFault.BUFFERED_SLEEP.explore(false, Memory.SC).assertHolds();
    }
}
