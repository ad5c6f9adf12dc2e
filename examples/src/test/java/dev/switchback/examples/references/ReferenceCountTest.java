package dev.switchback.examples.references;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.switchback.bias.Switchback;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Violation;
import dev.switchback.check.classes.ClassScenario;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ReferenceCountTest {
    @Test
    void isLinearizableOnTheWayOutAndBack() {
        var count = ClassScenario.of(ReferenceCount::new).memory(Memory.TSO);
        count = count.thread().call(ReferenceCount::release);
        count = count.thread().call(ReferenceCount::retain).call(ReferenceCount::release);
        count.setting("bias.streak", 1).check(); // one call earns the way back
    }

    /** Its conversion to the fallback forgets the count. */
    static final class Forgetful {
        private final Switchback<long[], AtomicLong> count =
                Switchback.of(new AtomicLong(), shared -> new long[] {shared.get()}, plain -> new AtomicLong());

        long next() {
            return count.applyAsLong((plain, step) -> plain[0] += step, AtomicLong::addAndGet, 1);
        }
    }

    @Test
    void theCheckFindsAWrongConversion() {
        ClassScenario<Forgetful> scenario = ClassScenario.of(Forgetful::new)
                .thread()
                .call(Forgetful::next)
                .thread()
                .call(Forgetful::next);
        assertThat(scenario.verify(Explorer.create()).violation()).contains(Violation.NOT_LINEARIZABLE);
    }

    @Test
    void theLastReleaseIsFinal() {
        ReferenceCount references = new ReferenceCount();
        assertThat(references.retain()).isTrue();
        assertThat(references.release()).isFalse();
        assertThat(references.release()).isTrue();
        assertThat(references.retain()).isFalse();
        assertThatIllegalStateException().isThrownBy(references::release);
    }
}
