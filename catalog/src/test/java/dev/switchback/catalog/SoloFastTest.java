package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.Abort;
import dev.switchback.check.Monitor;
import org.junit.jupiter.api.Test;

/** What sets the solo-fast variant apart: contention among others, once it is over, does not make a caller abort. */
class SoloFastTest {
    /** The first two components are sets of processes: those in a call, and those whose call has overlapped another. */
    record AbortsOnlyOnItsOwnContention(int running, int overlapped, String violation) implements Monitor {
        static final Monitor START = new AbortsOnlyOnItsOwnContention(0, 0, null);

        @Override
        public Monitor invoked(int process, Object request) {
            int now = running | 1 << process;
            return new AbortsOnlyOnItsOwnContention(now, running == 0 ? 0 : overlapped | now, violation);
        }

        @Override
        public Monitor returned(int process, Object response) {
            boolean unprovoked = response instanceof Abort<?, ?> && (overlapped & 1 << process) == 0;
            return new AbortsOnlyOnItsOwnContention(
                    running & ~(1 << process), overlapped, unprovoked ? "It ran alone, and aborted." : violation);
        }
    }

    @Test
    void aSoloFastCallThatRunsAloneCommits() {
        Catalog.named("tas-stage-solo-fast")
                .scenario(3)
                .monitor(AbortsOnlyOnItsOwnContention.START)
                .check();
    }

    @Test
    void plainA1AbortsOnOthersContention() {
        assertThatThrownBy(
                        Catalog.named("tas-stage-registers").scenario(3).monitor(AbortsOnlyOnItsOwnContention.START)
                                ::check)
                .hasMessageContaining("It ran alone, and aborted.");
    }
}
