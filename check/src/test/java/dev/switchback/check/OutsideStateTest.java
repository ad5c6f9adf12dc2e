package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Code that shares what the explorer cannot see must never hold, and the message must say where to look. */
class OutsideStateTest {
    /** Registers, and every kind of state beside them. */
    private static final class Mixed {
        static int global;

        final Shared shared = new Shared();
        final int[] slots = new int[2];
        final List<Integer> list = new ArrayList<>(List.of(0));
        final Map<Integer, Integer> map = new HashMap<>();
        final AtomicBoolean flag = new AtomicBoolean();
        final ReentrantLock left = new ReentrantLock();
        final ReentrantLock right = new ReentrantLock();
        volatile boolean locked;
        int scratch;
        int twin;
        Object lazy;

        int next() {
            return X.getAndAdd(shared, 1);
        }
    }

    private interface Operation {
        Object run(Mixed mixed, int id);
    }

    private static Scenario<Mixed> scenario(Operation operation) {
        return Scenario.of(
                "mixed",
                2,
                Mixed::new,
                (mixed, caller) -> caller.call("next", () -> operation.run(mixed, caller.id())));
    }

    private static String inconclusive(Scenario<?> scenario) {
        Result result = Explorer.create().verify(scenario);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCONCLUSIVE);
        return result.message();
    }

    private static String inconclusive(Operation operation) {
        return inconclusive(scenario(operation));
    }

    private static int holding(Lock outer, Lock inner, Supplier<Integer> body) {
        outer.lock();
        try {
            inner.lock();
            try {
                return body.get();
            } finally {
                inner.unlock();
            }
        } finally {
            outer.unlock();
        }
    }

    @Test
    void aSearchWithoutASharedAccessNeverHolds() {
        assertThat(inconclusive((mixed, id) -> id == 0
                        ? holding(mixed.left, mixed.right, () -> 0)
                        : holding(mixed.right, mixed.left, () -> 0)))
                .startsWith("No process touched a shared register");
        assertThat(inconclusive(Scenario.of(
                        "lock",
                        2,
                        ReentrantLock::new,
                        (lock, caller) -> caller.call("use", () -> holding(lock, lock, () -> 0)))))
                .contains("the ReentrantLock");
    }

    @Test
    void aSpinLockOnAVolatileFieldIsNamed() {
        assertThat(inconclusive(Scenario.of("spin", 2, Mixed::new, (mixed, caller) -> {
                    caller.run("lock", () -> {
                        while (mixed.locked) {
                            Thread.onSpinWait();
                        }
                        mixed.locked = true;
                    });
                    caller.run("unlock", () -> mixed.locked = false);
                })))
                .contains("Mixed.locked");
    }

    @Test
    void aPlainIncrementIsNamedWithItsFieldAndLine() {
        Scenario<Mixed> racy = scenario((mixed, id) -> mixed.scratch++);
        for (Scenario<Mixed> scenario : List.of(racy, racy.linearizable(0, Shared.COUNTER))) {
            assertThat(inconclusive(scenario))
                    .contains("Mixed.scratch", "OutsideStateTest.java:")
                    .doesNotContain("deterministic");
        }
    }

    @Test
    void scratchStateIsNamedWhereverItIsKept() {
        Map<String, Operation> byName = Map.of(
                "Mixed.scratch", (mixed, id) -> mixed.scratch = mixed.next(),
                "Mixed.global", (mixed, id) -> Mixed.global = mixed.next(),
                "Mixed.slots[0]", (mixed, id) -> mixed.slots[0] = mixed.next(),
                "Mixed.list",
                        (mixed, id) -> {
                            mixed.list.set(0, mixed.next());
                            return mixed.list.get(0);
                        },
                "Mixed.map", (mixed, id) -> mixed.map.computeIfAbsent(id, unused -> mixed.next()),
                "Mixed.flag",
                        (mixed, id) -> {
                            mixed.flag.set(true);
                            return mixed.next();
                        },
                "Mixed.left", (mixed, id) -> holding(mixed.left, mixed.left, mixed::next),
                "Mixed.lazy",
                        (mixed, id) -> {
                            mixed.lazy = mixed.lazy == null ? new Object() : mixed.lazy;
                            return mixed.next();
                        });
        byName.forEach((name, operation) ->
                assertThat(inconclusive(operation)).contains("shares state outside registers", name));
    }

    @Test
    void aMonitorThatIsHeldAcrossAStepIsNamed() {
        assertThat(inconclusive((mixed, id) -> {
                    synchronized (mixed.slots) {
                        return mixed.next();
                    }
                }))
                .contains("the monitor of Mixed.slots");
    }

    @Test
    void aFieldOfAPublishedObjectIsWatchedToo() {
        assertThat(inconclusive((mixed, id) -> {
                    Shared.REF.compareAndSet(mixed.shared, null, new Shared());
                    return ((Shared) Shared.REF.getVolatile(mixed.shared)).z = id + 1;
                }))
                .contains("Shared.z");
    }

    @Test
    void aChangeOnARarePathIsFound() {
        assertThat(inconclusive((mixed, id) -> {
                    int lockstep = 0;
                    for (int round = 0; round < 5; round++) {
                        lockstep += mixed.next() / 2 == round ? 1 : 0;
                    }
                    if (lockstep == 5) {
                        mixed.scratch = id + 1;
                        Y.setVolatile(mixed.shared, 1);
                    }
                    return 0;
                }))
                .contains("Mixed.scratch");
    }

    @Test
    void aReaderOfWhatOnlyOneProcessWritesIsFoundThoughItsAnswerWouldBeTheSame() {
        assertThat(inconclusive((mixed, id) -> {
                    mixed.next();
                    if (id == 0) {
                        mixed.scratch++;
                        mixed.twin++;
                    }
                    return mixed.scratch == mixed.twin;
                }))
                .contains("Mixed.scratch", "Mixed.twin", "p1 did something else");
    }

    @Test
    void aDirectWriteToARegistersFieldIsFound() {
        assertThat(inconclusive((mixed, id) -> {
                    X.setVolatile(mixed.shared, 1);
                    return id == 0 ? (mixed.shared.x = 2) : X.getVolatile(mixed.shared);
                }))
                .contains("Shared.x");
    }

    @Test
    void aSlotForEachProcessHoldsAndIsListed() {
        Result result = scenario((mixed, id) -> (mixed.slots[id] = mixed.next() + 1) - 1)
                .linearizable(0, Shared.COUNTER)
                .check();
        assertThat(result.assumptions())
                .anyMatch(sentence -> sentence.contains("Mixed.slots[0], Mixed.slots[1]"))
                .anyMatch(sentence -> sentence.contains("Mixed.left, Mixed.right"));
    }
}
