package dev.switchback.check;

import static dev.switchback.check.Shared.REF;
import static dev.switchback.check.Shared.X;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** References keep their Java meaning, although each run makes its objects afresh. */
class ObjectsTest {
    private static final Object SENTINEL = new Object();
    private static final Shared STATIC_HOLDER = new Shared();
    private static final ArrayRegister<String> SLOTS = ArrayRegister.of("slots");
    private static final ThreadLocal<Boolean> INSIDE = new ThreadLocal<>();

    private record Box(int value) {}

    /** The vectors of responses once everyone has finished. */
    private static Set<String> finals(Scenario<?> scenario) {
        Set<String> finals = new TreeSet<>();
        for (List<List<Object>> outcome :
                scenario.countingOutcomes().check().outcomes().orElseThrow()) {
            if (outcome.stream().noneMatch(List::isEmpty)) {
                finals.add(outcome.stream().map(own -> own.get(0)).toList().toString());
            }
        }
        return finals;
    }

    private static Scenario<Shared> each(int processes, BiFunction<Shared, Integer, Object> operation) {
        return Shared.scenario(
                processes, (shared, caller) -> caller.call("op", () -> operation.apply(shared, caller.id())));
    }

    /** The exception has one message either way. If it had one name too, the reader would meet only one offset. */
    @Test
    void publishedExceptionsAreToldApartByFieldsThatCannotBeSeen() {
        Scenario<Shared> scenario = Shared.scenario(
                2,
                (shared, caller) -> caller.call("go", () -> {
                    if (caller.id() == 0) {
                        Shared.REF.setVolatile(shared, new ParseException("bad", Shared.X.getVolatile(shared)));
                        return -1;
                    }
                    Shared.X.setVolatile(shared, 1);
                    return Shared.REF.getVolatile(shared) instanceof ParseException seen ? seen.getErrorOffset() : -1;
                }));

        assertThat(scenario.countingOutcomes().check().outcomes().orElseThrow())
                .contains(List.of(List.of(-1), List.of(0)), List.of(List.of(-1), List.of(1)));
    }

    @Test
    void aRegisterIsItsMemoryAndNotItsName() {
        ArrayRegister<String> alias = ArrayRegister.of("alias");
        assertThat(finals(Scenario.of(
                        "two names",
                        2,
                        () -> SLOTS.newArray(1),
                        (slots, caller) -> caller.call(
                                "win", () -> (caller.id() == 0 ? SLOTS : alias).compareAndSet(slots, 0, null, "won")))))
                .containsExactly("[false, true]", "[true, false]");
        IntRegister<Shared> namesake = new IntRegister<>("x", Shared.Y.handle());
        assertThat(finals(each(2, (shared, id) -> (id == 0 ? X : namesake).getAndAdd(shared, 1))))
                .containsExactly("[0, 0]");
    }

    @Test
    void equalObjectsAreNotIdentical() {
        Scenario<Shared> scenario = each(2, (shared, id) -> {
            if (id == 0) {
                REF.setVolatile(shared, new Box(1));
                REF.setVolatile(shared, new Box(1));
                return "-";
            }
            Object seen = REF.getVolatile(shared);
            return seen == null ? "empty" : REF.compareAndSet(shared, seen, null);
        });
        assertThat(finals(scenario)).containsExactly("[-, empty]", "[-, false]", "[-, true]");
    }

    @Test
    void aLargeBoxedNumberGoesByIdentityInAReferenceRegisterAndByValueInAnIntOne() {
        assertThat(finals(each(1, (shared, id) -> {
                    REF.setVolatile(shared, 100_000L + id);
                    X.setVolatile(shared, 100_000);
                    return REF.compareAndSet(shared, 100_000L + id, null) + " " + X.compareAndSet(shared, 100_000, 0);
                })))
                .containsExactly("[false true]");
    }

    @Test
    void aStaticConstantIsOneObjectForEveryoneAndNoLookAlikeIsIt() {
        Scenario<Shared> scenario = each(2, (shared, id) -> {
            if (id == 0) {
                REF.setVolatile(shared, X.getVolatile(shared) == 0 ? new Object() : SENTINEL);
                return "-";
            }
            X.setVolatile(shared, 1);
            Object seen = REF.getVolatile(shared);
            return seen == null ? "empty" : (seen == SENTINEL) + " " + REF.compareAndSet(shared, SENTINEL, null);
        });
        assertThat(finals(scenario)).containsExactly("[-, empty]", "[-, false false]", "[-, true true]");
    }

    @Test
    void aStaticHolderIsSharedAndItsRealFieldIsLeftAlone() {
        assertThat(finals(each(2, (shared, id) -> X.getAndAdd(STATIC_HOLDER, 1))))
                .containsExactly("[0, 1]", "[1, 0]");
        assertThat(STATIC_HOLDER.x).isZero();
    }

    @Test
    void aNodeMayBeChangedPlainlyUntilACompareAndSetPublishesIt() {
        Scenario<Shared> stack = each(3, (shared, id) -> {
            Object[] node = {id, null};
            do {
                node[1] = REF.getVolatile(shared);
            } while (!REF.compareAndSet(shared, node[1], node));
            List<Object> below = new ArrayList<>();
            for (Object[] at = (Object[]) node[1]; at != null; at = (Object[]) at[1]) {
                below.add(at[0]);
            }
            return below;
        });
        assertThat(finals(stack)).hasSize(6).contains("[[], [0], [1, 0]]", "[[2, 1], [], [1]]");
    }

    @Test
    void holdersTravelInsideJdkCollectionsWithWhatWasWrittenToThemBefore() {
        Scenario<Shared> scenario = each(2, (shared, id) -> {
            Object[] mine = SLOTS.newArray(1);
            SLOTS.setPlain(mine, 0, "from " + id);
            REF.compareAndSet(shared, null, List.<Object>of(mine, id));
            Object[] agreed = (Object[]) ((List<?>) REF.getVolatile(shared)).get(0);
            return SLOTS.getAndSet(agreed, 0, "taken");
        });
        assertThat(finals(scenario))
                .containsExactly("[from 0, taken]", "[from 1, taken]", "[taken, from 0]", "[taken, from 1]");
    }

    @Test
    void codeMayCatchEverythingAndGuardItselfWithAThreadLocal() {
        Scenario<Shared> scenario = each(2, (shared, id) -> {
            if (INSIDE.get() != null) {
                return "re-entered";
            }
            INSIDE.set(true);
            try {
                return String.valueOf(REF.getAndSet(shared, new Box(id)));
            } catch (Throwable everything) {
                return "caught";
            } finally {
                INSIDE.remove();
                X.setVolatile(shared, 1);
            }
        });
        assertThat(finals(scenario)).containsExactly("[Box[value=1], null]", "[null, Box[value=0]]");
    }

    @Test
    void theFactoryRunsAsProcessZeroAndAPreparationAsWhoeverItNames() {
        Scenario<Shared> scenario = Scenario.of(
                "identity",
                2,
                () -> {
                    Shared shared = new Shared();
                    REF.setPlain(shared, Environment.currentThread());
                    return shared;
                },
                (shared, caller) -> caller.call("mine", () -> REF.getVolatile(shared) == Environment.currentThread()));
        assertThat(finals(scenario)).containsExactly("[true, false]");
        assertThat(finals(scenario.prepare(1, shared -> REF.setPlain(shared, Environment.currentThread()))))
                .containsExactly("[false, true]");
        assertThat(finals(scenario.prepare(2, shared -> REF.setPlain(shared, Environment.currentThread()))))
                .containsExactly("[false, false]");
    }

    @Test
    void aThreadEndsOnlyOnRequestAndAfterItsStores() {
        Scenario<Shared> scenario = each(2, (shared, id) -> {
                    if (id == 0) {
                        X.setRelease(shared, 1);
                        return "-";
                    }
                    return Environment.isAlive((Thread) REF.getPlain(shared)) ? "alive" : X.getAcquire(shared);
                })
                .prepare(0, shared -> REF.setPlain(shared, Environment.currentThread()))
                .memory(Memory.TSO);
        assertThat(finals(scenario)).containsExactly("[-, alive]");
        assertThat(finals(scenario.threadsEnd())).containsExactly("[-, 1]", "[-, alive]");
    }

    @Test
    void theScenarioSuppliesTheClockAndTheSettings() {
        Scenario<Shared> scenario = each(1, (shared, id) -> {
            long start = Environment.nanoTime() + X.getVolatile(shared);
            return Environment.nanoTime() - start + Environment.setting("extra", 1);
        });
        assertThat(finals(scenario)).containsExactly("[1000000001]");
        assertThat(finals(scenario.clockTick(20).setting("extra", 3))).containsExactly("[23]");
    }
}
