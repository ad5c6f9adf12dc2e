package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ReplicatedFailureTest {
    private static final int LOG_LIMIT = 8;

    private final Trap<Object> trap = new Trap<>();
    private volatile Runnable onCopy = () -> {};
    private final Replicated<List<String>> list = Replicated.of(
            new ArrayList<>(),
            all -> {
                onCopy.run();
                return new ArrayList<>(all);
            },
            Options.defaults().withLogLimit(LOG_LIMIT));

    private static void fail(Throwable failure) {
        throw Failures.rethrow(failure);
    }

    private void add(String word) {
        list.update(all -> all.add(word));
    }

    /** Reads the first replica, and while that one is held the second. */
    private void assertBothReplicasHold(String... words) {
        list.read(first -> {
            assertThat(first).containsExactly(words);
            return assertThat(Threads.elsewhere(() -> list.<List<String>>read(List::copyOf)))
                    .containsExactly(words);
        });
    }

    /** Suspends a caller before its update has done anything, so that this thread has to run it first. */
    private void helpWith(Consumer<List<String>> operation) {
        trap.catchCaller(() -> list.apply(all -> {
            operation.accept(trap.pass(all));
            return "done";
        }));
        add("helper");
    }

    @Test
    void anExceptionReachesItsCallerAloneAndEarlierChangesStand() {
        helpWith(all -> {
            all.add("partial");
            all.remove(5);
        });
        assertThatThrownBy(trap::release).isInstanceOf(IndexOutOfBoundsException.class);
        assertBothReplicasHold("partial", "helper");
    }

    @Test
    void anErrorReachesItsCallerAloneAndEarlierChangesAreUndone() {
        add("before");
        helpWith(all -> {
            all.add("partial");
            AtomTest.overflow(0);
        });
        assertThatThrownBy(trap::release).isInstanceOf(StackOverflowError.class);
        assertBothReplicasHold("before", "helper");
    }

    @Test
    void anErrorOnTheHelperAloneCancelsTheUpdateEverywhere() {
        helpWith(all -> {
            all.add("partial");
            if (!trap.isVictim()) {
                fail(new OutOfMemoryError());
            }
        });
        assertThatThrownBy(trap::release).isInstanceOf(OutOfMemoryError.class);
        assertBothReplicasHold("helper");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallerThatFailsAfterItWasHelpedGetsTheHelpersResult(boolean error) {
        helpWith(all -> {
            all.add("first half");
            if (trap.isVictim()) {
                fail(error ? new OutOfMemoryError() : new InterruptedException());
            }
            all.add("second half");
        });
        assertThat(trap.release()).isEqualTo("done");
        assertBothReplicasHold("first half", "second half", "helper");
    }

    @Test
    void anErrorDuringOneReplayCostsOnlyACopy() {
        AtomicBoolean failNext = new AtomicBoolean();
        list.update(all -> {
            all.add("word");
            if (failNext.getAndSet(false)) {
                fail(new OutOfMemoryError());
            }
        });
        failNext.set(true);
        assertBothReplicasHold("word");
        assertThat(failNext).isFalse();
    }

    @Test
    void anUpdateThatThrowsOnOnlyOneReplicaIsReportedAndNoReplicaStrays() {
        Thread caller = Thread.currentThread();
        list.update(all -> {
            if (Thread.currentThread() != caller) {
                fail(new ArithmeticException());
            }
            all.add("word");
        });
        assertThatIllegalStateException()
                .isThrownBy(() -> assertBothReplicasHold("word"))
                .withMessageContaining("not deterministic")
                .withCauseInstanceOf(ArithmeticException.class);
        for (int turn = 0; turn < LOG_LIMIT; turn++) {
            list.update(all -> {});
        }
        assertBothReplicasHold("word");
    }

    @Test
    void aCallWhoseCopyFailsHasNoEffect() {
        onCopy = () -> fail(new ArithmeticException());
        assertThatThrownBy(() -> add("no replica")).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> list.read(List::size)).isInstanceOf(ArithmeticException.class);
        onCopy = () -> {};
        add("word");
        onCopy = () -> fail(new OutOfMemoryError());
        for (int index = 3; index < LOG_LIMIT; index++) {
            list.update(all -> {});
        }
        assertThatThrownBy(() -> add("no checkpoint")).isInstanceOf(OutOfMemoryError.class);
        add("after");
        onCopy = () -> {};
        assertBothReplicasHold("word", "after");
    }

    @Test
    void aCallWhoseCopyFailsAfterItWasHelpedSucceeds() {
        onCopy = () -> {
            if (trap.pass(trap.isVictim())) {
                fail(new ArithmeticException());
            }
        };
        trap.catchCaller(() -> list.apply(all -> all.add("word")));
        add("helper");
        assertThat(trap.release()).isEqualTo(true);
        assertBothReplicasHold("word", "helper");
    }

    @Test
    void aCallBackIntoTheObjectIsRefusedOnEveryReplica() {
        helpWith(all -> {
            all.add("outer");
            add("inner");
        });
        assertThatIllegalStateException().isThrownBy(trap::release).withMessageContaining("called back");
        assertThatIllegalStateException().isThrownBy(() -> list.apply(all -> list.read(List::size)));
        assertThatIllegalStateException().isThrownBy(() -> list.read(all -> list.apply(same -> same.add("inner"))));
        assertBothReplicasHold("outer", "helper");
    }

    @Test
    void aCopyFunctionThatCallsBackIsRefused() {
        onCopy = () -> add("inner");
        assertThatIllegalStateException().isThrownBy(() -> add("outer"));
        onCopy = () -> {};
        assertBothReplicasHold();
    }
}
