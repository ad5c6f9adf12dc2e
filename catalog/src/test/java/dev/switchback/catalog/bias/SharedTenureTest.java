package dev.switchback.catalog.bias;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.bias.Bias;
import dev.switchback.catalog.Mutant;
import dev.switchback.catalog.lock.Users;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two biases in one tenure, as they are compiled: a revoker sees every write that the owner confirms. */
@Tag("once")
class SharedTenureTest {
    @SuppressWarnings("unused") // called by name
    static final class TwoBiases {
        private final Bias sibling = Bias.toCurrentThread();
        private final Bias bias = Bias.toCurrentThread();
        private final AtomicInteger written = new AtomicInteger();

        /** The owner adds what it has confirmed, and a revoker 1 if it missed the last write. */
        private final AtomicInteger verdict = new AtomicInteger();

        void write() {
            written.setRelease(1);
            bias.confirm();
            written.setRelease(2);
            judge(bias.confirm() ? 4 : 0);
        }

        void read() {
            bias.revoke();
            judge(written.getAcquire() < 2 ? 1 : 0);
        }

        void visitSibling() {
            sibling.revoke();
        }

        void confirmAlone() {
            if (!bias.confirm()) {
                throw new IllegalStateException("a bias that nobody has revoked is gone");
            }
        }

        private void judge(int part) {
            if (verdict.addAndGet(part) > 4) {
                throw new IllegalStateException("a revoker has missed a confirmed write");
            }
        }
    }

    private static final Users USERS = new Users(TwoBiases.class);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            write | visitSibling read; JAVA
            write | visitSibling | read; TSO
            write | read | read; TSO
            confirmAlone confirmAlone | visitSibling; JAVA
            """)
    void itHolds(String threads, Memory memory) {
        USERS.assertHolds(null, threads, memory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bias/Bias.revoke; revoke; write | read
            bias/Bias.revoke; fullFence; write | visitSibling read
            bias/Bias.isInTenure; confirmLate; confirmAlone | visitSibling
            """)
    void eachGuardIsNeeded(String method, String callee, String threads) {
        Result mutant = USERS.explore(Mutant.without(method, callee), null, threads, Memory.TSO);

        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.EXCEPTION);
    }
}
