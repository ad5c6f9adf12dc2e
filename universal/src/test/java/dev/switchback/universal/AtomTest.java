package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.StageCounts;
import dev.switchback.WaitFree;
import dev.switchback.consensus.SplitConsensus;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class AtomTest {
    private static Atom<Integer> warm(Setup setup) {
        Atom<Integer> atom = Atom.of(0, setup.options());
        setup.warmUp(atom);
        return atom;
    }

    @ParameterizedTest
    @EnumSource
    void eachMethodReturnsWhatItsNameSays(Setup setup) {
        Atom<Integer> atom = warm(setup);
        assertThat(atom.updateAndGet(n -> n + 1)).isEqualTo(1);
        assertThat(atom.getAndUpdate(n -> n + 1)).isEqualTo(1);
        assertThat(atom.<String>modify(n -> new Update<>(n * 5, "was " + n))).isEqualTo("was 2");
        assertThat(atom.<String>modify(n -> new Update<>(n + 1, null))).isNull();
        assertThat(Threads.elsewhere(atom::get)).isEqualTo(11);
        atom.set(7);
        assertThat(atom).hasToString("7");
    }

    @ParameterizedTest
    @EnumSource
    @Tag("eager")
    void everyUpdateTakesEffectOnceEvenWithMoreCallersThanTheLimit(Setup setup) {
        int each = 10_000;
        Atom<Integer> atom = Atom.of(0, setup.options().withCallers(2));
        List<int[]> tickets = Threads.race(
                6,
                thread -> IntStream.range(0, each)
                        .map(turn -> atom.getAndUpdate(n -> n + 1))
                        .toArray());
        assertThat(tickets).allSatisfy(own -> assertThat(own).isSorted());
        assertThat(tickets.stream().flatMapToInt(IntStream::of).sorted().toArray())
                .isEqualTo(IntStream.range(0, 6 * each).toArray());
    }

    @ParameterizedTest
    @EnumSource
    void othersGoOnWhileACallerIsSuspendedInsideItsOperation(Setup setup) {
        Atom<Integer> atom = Atom.of(0, setup.options().withCallers(1));
        Trap<Integer> trap = new Trap<>();
        trap.catchCaller(() -> {
            setup.warmUp(atom);
            return atom.updateAndGet(n -> trap.pass(n + 1));
        });
        for (int turn = 0; turn < 100; turn++) {
            atom.updateAndGet(n -> n + 10);
        }
        assertThat(atom.get()).isEqualTo(1000);
        assertThat(trap.release()).isEqualTo(1001);
        assertThat(atom.get()).isEqualTo(1001);
    }

    /** Runs an operation on a thread that loses every race: this one updates the atom during each of its runs. */
    private static int starve(Atom<Integer> atom, UnaryOperator<Integer> whenHelped) throws InterruptedException {
        Thread rival = Thread.currentThread();
        SynchronousQueue<Boolean> running = new SynchronousQueue<>();
        SynchronousQueue<Boolean> overtaken = new SynchronousQueue<>();
        FutureTask<Integer> slow = Threads.start(() -> {
            try {
                return atom.updateAndGet(n -> {
                    if (Thread.currentThread() == rival) {
                        return whenHelped.apply(n);
                    }
                    try {
                        running.put(true);
                        overtaken.take();
                    } catch (InterruptedException interrupted) {
                        throw new AssertionError(interrupted);
                    }
                    return -1;
                });
            } finally {
                running.put(false);
            }
        });
        for (int losses = 0; running.take(); losses++) {
            assertThat(losses).as("races lost").isLessThan(10);
            atom.set(0);
            overtaken.put(true);
        }
        return Threads.join(slow);
    }

    @Test
    void aCallerThatLosesEveryRaceIsHelped() throws InterruptedException {
        Atom<Integer> atom = Atom.of(0);
        assertThat(starve(atom, n -> n + 5)).isEqualTo(5);
        assertThat(atom.get()).isEqualTo(5);
    }

    @Test
    void whatAHelpedOperationThrowsReachesItsCallerAlone() {
        Atom<Integer> atom = Atom.of(0);
        for (Throwable failure : List.of(new ArithmeticException(), new StackOverflowError(), new IOException())) {
            assertThatThrownBy(() -> starve(atom, n -> {
                        throw Failures.rethrow(failure);
                    }))
                    .isSameAs(failure);
        }
        assertThatIllegalStateException().isThrownBy(() -> starve(atom, n -> atom.updateAndGet(m -> m + 1)));
        assertThat(atom.updateAndGet(n -> n + 1)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource
    void aFailedOperationLeavesTheStateAsItWas(Setup setup) {
        Atom<Integer> atom = warm(setup);
        assertThatThrownBy(() -> atom.updateAndGet(n -> 1 / n)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> atom.updateAndGet(AtomTest::overflow)).isInstanceOf(StackOverflowError.class);
        assertThatNullPointerException()
                .isThrownBy(() -> atom.updateAndGet(n -> null))
                .withMessage("the operation returned null");
        assertThatNullPointerException().isThrownBy(() -> atom.modify(n -> new Update<>(null, 1)));
        assertThatNullPointerException().isThrownBy(() -> atom.getAndUpdate(null));
        assertThatNullPointerException().isThrownBy(() -> atom.set(null));
        assertThat(atom.updateAndGet(n -> n + 1)).isEqualTo(1);
    }

    static int overflow(int depth) {
        return depth < 0 ? 0 : overflow(depth + 1) + 1;
    }

    @ParameterizedTest
    @EnumSource
    void anOperationMayReadButNotUpdateItsOwnAtom(Setup setup) {
        Atom<Integer> atom = warm(setup);
        Atom<Integer> other = Atom.of(0);
        assertThatIllegalStateException()
                .isThrownBy(() -> atom.updateAndGet(n -> atom.updateAndGet(m -> m + 1)))
                .withMessageContaining("called back");
        assertThatIllegalStateException()
                .isThrownBy(() -> other.updateAndGet(k -> atom.updateAndGet(n -> atom.updateAndGet(m -> m + 1))));
        assertThatIllegalStateException()
                .isThrownBy(() -> atom.updateAndGet(n -> other.updateAndGet(k -> atom.updateAndGet(m -> m + 1))));
        assertThat(atom.updateAndGet(n -> atom.get() + other.get() + 1)).isEqualTo(1);
    }

    @Test
    void aCallBackIsRefusedAfterAPoolHasErasedTheThreadLocals() throws ReflectiveOperationException {
        Atom<Integer> atom = warm(Setup.BIASED);
        atom.set(0);
        eraseThreadLocals();
        assertThatIllegalStateException().isThrownBy(() -> atom.updateAndGet(n -> atom.updateAndGet(m -> m + 1)));
        assertThat(atom.get()).isZero();
    }

    @Test
    void andAlsoIfAnotherThreadReplacesTheRoundInMidOperation() throws ReflectiveOperationException {
        Atom<Integer> atom = warm(Setup.BIASED);
        atom.set(0);
        eraseThreadLocals();
        assertThatIllegalStateException()
                .isThrownBy(() -> atom.updateAndGet(n -> {
                    Threads.elsewhere(() -> atom.updateAndGet(m -> m + 1));
                    return atom.updateAndGet(m -> m + 100);
                }));
        assertThat(atom.get()).isEqualTo(1);
    }

    private static void eraseThreadLocals() throws ReflectiveOperationException {
        Field marks = Reentry.class.getDeclaredField("OUTERMOST");
        marks.setAccessible(true);
        ((ThreadLocal<?>) marks.get(null)).remove();
    }

    @Test
    void theBiasFollowsTheBusyThreadButNotBeforeItHasEarnedIt() {
        Atom<Integer> atom = warm(Setup.BIASED);
        Threads.elsewhere(() -> {
            for (int turn = 0; turn < 1000; turn++) {
                atom.updateAndGet(n -> n + 1);
                assertThat(atom.isOnFastStage()).isFalse();
            }
            Setup.BIASED.warmUp(atom);
            for (int turn = 0; turn < 20_000; turn++) {
                atom.updateAndGet(n -> atom.get() + 1);
                assertThat(atom.isOnFastStage()).isTrue();
            }
            return null;
        });
        assertThat(atom.get()).isEqualTo(21_000);
        assertThat(atom.isOnFastStage()).as("after another thread's read").isFalse();
    }

    @Test
    void chosenStagesAnswerAgainAfterContentionAndReadsDoNotEnterThem() {
        StageCounts counts = new StageCounts();
        Chain chain = Chain.of(n -> new ConsensusAbstract<>(n, SplitConsensus::new).counted(counts, "split"));
        Atom<Integer> atom = Atom.of(0, Options.defaults().withChain(chain).withCallers(1));
        Trap<Integer> trap = new Trap<>();
        trap.catchCaller(() -> atom.updateAndGet(trap::pass));
        atom.set(1);
        trap.release();
        assertThat(atom.isOnFastStage()).isFalse();
        Setup.CUSTOM.warmUp(atom);
        long before = counts.commits("split");
        for (int turn = 0; turn < 10; turn++) {
            atom.set(atom.get() + 1);
        }
        assertThat(counts.commits("split")).isEqualTo(before + 10);
    }

    @Test
    void badOptionsAreNamed() {
        Options options = Options.defaults();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withCallers(0))
                .withMessage("the number of callers must be from 1 to 1024, not 0");
        assertThatIllegalArgumentException().isThrownBy(() -> options.withLogLimit(-1));
        assertThatNullPointerException().isThrownBy(() -> Atom.of(null)).withMessageContaining("initial state");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Atom.of(0, options.withChain(Chain.of(n -> Abstracts.chain(1)))))
                .withMessageContaining("accept 1 processes");
    }

    @Test
    void aStageThatRebuildsItsHistoryIsNamed() {
        AtomicBoolean broken = new AtomicBoolean(true);
        WaitFree<Object, History<Object>, History<Object>> stage =
                (process, request, inherited) -> (broken.get() ? History.empty() : inherited).plus(request);
        Atom<Integer> atom = Atom.of(0, Options.defaults().withChain(Chain.of(n -> stage)));
        assertThatIllegalStateException().isThrownBy(() -> atom.set(1)).withMessageContaining("inherited");
        broken.set(false);
        assertThat(atom.updateAndGet(n -> n + 2)).isEqualTo(2);
    }
}
