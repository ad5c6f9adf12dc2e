package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.StageCounts;
import dev.switchback.register.Environment;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Code that shares what the explorer cannot see must never hold, and the message must say where to look. */
@SuppressWarnings({"AssignmentExpression", "LockOnNonEnclosingClassLiteral", "ArrayRecordComponent"
}) // the faults under test
class OutsideStateTest {
    /** Registers, and every kind of state beside them. */
    private static final class Mixed {
        static final List<Integer> LIST = new ArrayList<>(List.of(0));
        static final List<Box> BOXES = List.of(new Box());
        static int global;

        final Shared shared = new Shared();
        final int[] slots = new int[2];
        final List<Integer> list = new ArrayList<>(List.of(0));
        final Map<Integer, Integer> map = new HashMap<>();
        final AtomicBoolean flag = new AtomicBoolean();
        final ReentrantLock left = new ReentrantLock();
        final ReentrantLock right = new ReentrantLock();
        final Singleton singleton = Singleton.ONLY;
        final OwnList ownList = new OwnList();
        final OwnLock ownLock = new OwnLock();
        final ByteBuffer buffer = ByteBuffer.allocate(4);
        final ByteArrayOutputStream stream = new ByteArrayOutputStream();
        final AtomicStampedReference<String> stamped = new AtomicStampedReference<>("", 0);

        @SuppressWarnings("unused") // only to be listed
        final CRC32 checksum = new CRC32();

        final AtomicLong calls = new AtomicLong();
        final LongAdder adder = new LongAdder();
        final AtomicIntegerArray atomics = new AtomicIntegerArray(2);
        final List<Integer> pair = new ArrayList<>(List.of(0, 0));
        final Map<Integer, Integer> byProcess = new ConcurrentHashMap<>();
        volatile boolean locked;
        int scratch;
        int twin;
        Object lazy;

        int next() {
            return X.getAndAdd(shared, 1);
        }
    }

    private static final class Box {
        int content;
    }

    @SuppressWarnings("ImmutableEnumChecker") // the fault under test
    private enum Singleton {
        ONLY;

        int held;
    }

    private static final class OwnList extends ArrayList<Integer> {
        private static final long serialVersionUID = 1;
    }

    private static final class OwnLock extends ReentrantLock {
        private static final long serialVersionUID = 1;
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
    void scratchStateIsNamedBehindAStaticFieldOrAConstant() {
        assertThat(inconclusive((mixed, id) -> Mixed.LIST.set(0, mixed.next()) != null))
                .contains("Mixed.LIST");
        assertThat(inconclusive((mixed, id) -> Mixed.BOXES.get(0).content = mixed.next()))
                .contains("Box.content");
        assertThat(inconclusive((mixed, id) -> mixed.singleton.held = mixed.next()))
                .contains("Singleton.held");
        assertThat(inconclusive((mixed, id) -> {
                    synchronized (Mixed.class) {
                        return mixed.next();
                    }
                }))
                .contains("the monitor of Mixed.class");
    }

    @Test
    void scratchStateIsNamedInsideTheJdksClassesAndTheirSubclasses() {
        Map<String, BiConsumer<Mixed, Integer>> byName = Map.of(
                "Mixed.ownList", (mixed, count) -> mixed.ownList.add(count),
                "Mixed.buffer", (mixed, count) -> mixed.buffer.putInt(0, count),
                "Mixed.stream", (mixed, count) -> mixed.stream.write(count),
                "Mixed.stamped", (mixed, count) -> mixed.stamped.set("", count),
                "Mixed.atomics[0]", (mixed, count) -> mixed.atomics.set(0, count),
                "Mixed.byProcess[7]", (mixed, count) -> mixed.byProcess.put(7, count));
        byName.forEach((name, store) -> assertThat(inconclusive((mixed, id) -> {
                    store.accept(mixed, mixed.next());
                    return 0;
                }))
                .contains(name));
        assertThat(inconclusive((mixed, id) -> holding(mixed.ownLock, mixed.ownLock, mixed::next)))
                .contains("Mixed.ownLock");
    }

    /** Objects that only a method of the JDK leads to. */
    private static final class Indirect {
        static final AtomicReference<Box> CURRENT = new AtomicReference<>(new Box());

        final Shared shared = new Shared();
        final BoxList list = new BoxList();
        final AtomicStampedReference<Box[]> stamped = new AtomicStampedReference<>(new Box[] {new Box()}, 0);
        final CompletableFuture<Box> future = CompletableFuture.completedFuture(new Box());
        final int[][] grid = new int[2][2];
        final List<int[]> rows = List.of(new int[1]);
    }

    private static final class BoxList extends ArrayList<Box> {
        private static final long serialVersionUID = 1;

        BoxList() {
            add(new Box());
        }
    }

    private static Scenario<Indirect> storing(ObjIntConsumer<Indirect> store) {
        return Scenario.of(
                "indirect",
                2,
                Indirect::new,
                (object, caller) -> caller.run("store", () -> store.accept(object, X.getAndAdd(object.shared, 1))));
    }

    @Test
    void scratchStateIsNamedInAnObjectThatOnlyTheJdkLeadsTo() {
        List<Function<Indirect, Box>> ways = List.of(
                object -> object.list.get(0),
                object -> object.stamped.getReference()[0],
                object -> object.future.join(),
                object -> Indirect.CURRENT.get());
        for (Function<Indirect, Box> way : ways) {
            assertThat(inconclusive(storing((object, count) -> way.apply(object).content = count)))
                    .contains("Box.content");
        }
    }

    @Test
    void anArrayInsideAnotherOrInAListGoesByTheirField() {
        Scenario<Indirect> grid = storing((object, count) -> object.grid[1][0] = count);
        assertThat(inconclusive(grid)).contains("Indirect.grid[1][0]");
        grid.ignoring("grid").check();
        assertThat(inconclusive(storing((object, count) -> object.rows.get(0)[0] = count)))
                .contains("Indirect.rows[...][0]");
    }

    @Test
    void aListOrAMapIsNamedThoughItIsLeftAsItWasFound() {
        assertThat(inconclusive((mixed, id) -> {
                    mixed.list.add(mixed.next());
                    return mixed.list.remove(1);
                }))
                .contains("Mixed.list");
        assertThat(inconclusive((mixed, id) -> {
                    mixed.map.put(0, mixed.next());
                    return mixed.map.remove(0);
                }))
                .contains("Mixed.map");
    }

    @Test
    void aChangeAfterTheLastStepHasTheLineOfThatStep() {
        assertThat(inconclusive((mixed, id) -> mixed.scratch = mixed.next())).contains("after OutsideStateTest.java:");
    }

    @Test
    void dataThatIsPublishedByAFlagOutsideRegistersIsFound() {
        assertThat(inconclusive((mixed, id) -> {
                    mixed.next();
                    if (id == 0) {
                        mixed.locked = true;
                        mixed.scratch = 42;
                    }
                    return !mixed.locked || mixed.scratch == 42;
                }))
                .contains("Mixed.scratch", "p1 did something else", "shown another value");
        assertThat(inconclusive((mixed, id) -> {
                    mixed.next();
                    if (id == 0) {
                        mixed.flag.set(true);
                        mixed.atomics.set(0, 42);
                    }
                    return !mixed.flag.get() || mixed.atomics.get(0) == 42;
                }))
                .contains("Mixed.atomics[0]", "p1 did something else");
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
                .anyMatch(sentence -> sentence.contains("Mixed.left, Mixed.ownLock, Mixed.right"));
    }

    @Test
    void aSlotForEachProcessMayBeInAListAnAtomicArrayOrAConcurrentMap() {
        Result result = scenario((mixed, id) -> {
                    mixed.pair.set(id, mixed.next() + 1);
                    mixed.atomics.set(id, mixed.pair.get(id));
                    mixed.byProcess.put(id, mixed.atomics.get(id));
                    return mixed.byProcess.get(id) - 1;
                })
                .linearizable(0, Shared.COUNTER)
                .check();
        assertThat(result.assumptions()).anyMatch(sentence -> sentence.contains("Mixed.pair[0]"));
    }

    @Test
    void anObjectThatShowsNothingOfItsStateIsListed() {
        assertThat(scenario((mixed, id) -> mixed.next()).check().assumptions())
                .anyMatch(sentence -> sentence.contains("cannot see into") && sentence.contains("Mixed.checksum"));
    }

    @Test
    void aViewThatMakesItsElementsAfreshIsNoChange() {
        record Viewing(Shared shared, List<int[]> view) {}
        List<int[]> fresh = new AbstractList<>() {
            @Override
            public int[] get(int index) {
                return new int[1];
            }

            @Override
            public int size() {
                return 1;
            }
        };
        Scenario.of(
                        "view",
                        2,
                        () -> new Viewing(new Shared(), Collections.unmodifiableList(fresh)),
                        (viewing, caller) -> caller.call("next", viewing.shared()::casIncrement))
                .check();
    }

    @Test
    void statisticsCanBeDeclaredAndAreThenListed() {
        Scenario<Mixed> counting = scenario((mixed, id) -> {
                    mixed.calls.incrementAndGet();
                    mixed.slots[0]++;
                    return mixed.next();
                })
                .linearizable(0, Shared.COUNTER);
        assertThat(inconclusive(counting.ignoring("slots"))).contains("Mixed.calls", "Scenario.ignoring");
        assertThat(counting.ignoring("slots").ignoring("Mixed.calls").check().assumptions())
                .anyMatch(sentence -> sentence.contains("statistics")
                        && sentence.contains("Mixed.calls")
                        && sentence.contains("Mixed.slots[0]"));
    }

    @Test
    void aFieldThatIsWronglyDeclaredIsStillFoundIfARunGoesAstray() {
        assertThat(inconclusive(
                        scenario((mixed, id) -> mixed.next() + mixed.scratch++).ignoring("Mixed.scratch")))
                .contains("Mixed.scratch", "did something else");
    }

    @Test
    void theThreadOfAProcessHasTheSameIdInEverySearch() {
        Scenario<Mixed> ids = scenario((mixed, id) ->
                        List.of(mixed.next(), Environment.currentThread().getId()))
                .countingOutcomes();
        assertThat(ids.check().outcomes()).isEqualTo(ids.check().outcomes());
    }

    @Test
    void aLargeArrayIsWatchedWithinTheExplorersPatience() {
        record Table(Shared shared, int[] cells) {}
        Scenario<Table> scenario = Scenario.of(
                "table",
                2,
                () -> new Table(new Shared(), new int[1 << 22]),
                (table, caller) -> caller.call(
                        "next", () -> table.cells()[999] = table.shared().casIncrement()));
        assertThat(inconclusive(scenario)).contains("Table.cells[999]");
    }

    @Test
    void theEndOfAThreadIsNoSharedAccess() {
        assertThat(inconclusive(scenario((mixed, id) -> holding(mixed.left, mixed.right, () -> 0))
                        .threadsEnd()))
                .startsWith("No process touched a shared register");
    }

    @Test
    void aCountedStageHolds() {
        record Counter(Shared shared) implements Abortable<String, Integer, Integer> {
            @Override
            public Outcome<Integer, Integer> invoke(int process, String request, Integer inherited) {
                return new Commit<>(shared.casIncrement());
            }

            @Override
            public Progress progress() {
                return Progress.NONE;
            }
        }
        Scenario.ofStage("counted", 2, () -> new Counter(new Shared()).counted(new StageCounts(), "only"), id -> "next")
                .linearizable(0, Shared.COUNTER)
                .check();
    }

    @Test
    void anAdderThatIsReadIsNoStatistic() {
        assertThat(inconclusive((mixed, id) -> {
                    mixed.adder.increment();
                    return mixed.next() + mixed.adder.sum();
                }))
                .contains("Mixed.adder");
    }

    /** A lazy value whose loser uses the null that it read before the lock. */
    private static final class Memo {
        private volatile Integer memo;

        int get() {
            Integer result = memo;
            if (result == null) {
                synchronized (this) {
                    if (memo == null) {
                        result = 42;
                        memo = result;
                    }
                }
            }
            return result;
        }
    }

    /** Only growth takes the lock, so a write to the old array can be lost. */
    private static final class Marks {
        private volatile boolean[] table = new boolean[1];

        void mark(int index) {
            if (index >= table.length) {
                synchronized (this) {
                    table = Arrays.copyOf(table, index + 1);
                }
            }
            boolean[] current = table;
            current[index] = true;
        }
    }

    @Test
    void aClassWithoutRegistersIsNamedByItsField() {
        assertThat(inconclusive(Scenario.of("memo", 2, Memo::new, (memo, caller) -> caller.call("get", memo::get))))
                .contains("Memo.memo");
        assertThat(inconclusive(Scenario.of(
                        "marks", 2, Marks::new, (marks, caller) -> caller.run("mark", () -> marks.mark(caller.id())))))
                .contains("Marks.table");
    }
}
