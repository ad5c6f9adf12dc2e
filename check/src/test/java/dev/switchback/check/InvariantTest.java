package dev.switchback.check;

import static dev.switchback.check.Shared.REF;
import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static dev.switchback.check.Shared.Z;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.register.Environment;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class InvariantTest {
    private final Explorer explorer = Explorer.create();

    /** Each process raises X and then Y. */
    private static Scenario<Shared> raising() {
        return Shared.scenario(
                2,
                (shared, caller) -> caller.run("raise", () -> {
                    X.getAndAdd(shared, 1);
                    Y.getAndAdd(shared, 1);
                }));
    }

    @Test
    void itReadsSeveralRegistersAtOneInstant() {
        Scenario<Shared> scenario =
                raising().invariant("y <= x", shared -> X.getVolatile(shared) >= Y.getVolatile(shared));
        assertThat(scenario.check().reductions()).isEmpty();
        assertThat(explorer.verify(scenario.mutate(Mutation.splitAtomic("x"))).violation())
                .contains(Violation.INVARIANT);
    }

    @Test
    void itSeesAStateThatOnlyOneOrderOfIndependentStepsPassesThrough() {
        for (int raised = 0; raised < 2; raised++) {
            int first = raised;
            Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
                        Shared.INTS.get(caller.id()).setVolatile(shared, 1);
                        Shared.INTS.get(caller.id()).setVolatile(shared, 0);
                    })
                    .invariant(
                            "in order",
                            shared -> Shared.INTS.get(first).getVolatile(shared)
                                    <= Shared.INTS.get(1 - first).getVolatile(shared));
            Result result = explorer.verify(scenario);
            Story story = result.story().orElseThrow();
            assertThat(result.message()).isEqualTo("The invariant \"in order\" does not hold here.");
            assertThat(story.schedule()).isEqualTo(String.valueOf(first));
            assertThat(explorer.replay(scenario, story.schedule()).violation()).contains(Violation.INVARIANT);
        }
    }

    @Test
    void theVerdictSaysThatItSeesNoStaleValue() {
        Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> {
                    X.setOpaque(shared, 1);
                    Y.setOpaque(shared, 1);
                })
                .invariant("y <= x", shared -> Y.getOpaque(shared) <= X.getOpaque(shared));
        for (Memory memory : Memory.values()) {
            assertThat(scenario.memory(memory).check().assumptions())
                    .filteredOn(sentence -> sentence.contains("An invariant"))
                    .hasSize(memory == Memory.SC ? 0 : 1);
        }
    }

    @Test
    void itHasToHoldAtTheStart() {
        assertThat(explorer.verify(raising().invariant("x > 0", shared -> X.getVolatile(shared) > 0))
                        .violation())
                .contains(Violation.INVARIANT);
    }

    @Test
    void itFollowsObjectsThatProcessesHavePublished() {
        Scenario<Shared> stack = Shared.scenario(
                3,
                (shared, caller) -> caller.run("push", () -> {
                    Shared top;
                    do {
                        top = (Shared) REF.getVolatile(shared);
                    } while (!REF.compareAndSet(shared, top, new Shared(caller.id(), top)));
                    X.getAndAdd(shared, 1);
                }));
        Scenario<Shared> scenario = stack.invariant("no node is lost", shared -> {
            int nodes = 0;
            for (Shared node = (Shared) REF.getVolatile(shared); node != null; node = node.next) {
                nodes++;
            }
            return nodes >= X.getVolatile(shared);
        });
        scenario.memory(Memory.TSO).check();
        assertThat(explorer.verify(scenario.mutate(Mutation.splitAtomic("ref"))).violation())
                .contains(Violation.INVARIANT);
    }

    @Test
    void itSeesItsOwnWritesAndNobodyElseDoes() {
        Shared.scenario(2, (shared, caller) -> {
                    X.getAndAdd(shared, 1);
                    assertThat(Z.getVolatile(shared)).isZero();
                })
                .invariant(
                        "a lone increment works",
                        shared -> shared.casIncrement() + 1 == X.getVolatile(shared) && Z.getAndSet(shared, 1) == 0)
                .check();
    }

    @Test
    void itIsNotTheThreadThatOnlyPrepares() {
        Predicate<Shared> tryLock = shared -> REF.getVolatile(shared) == Environment.currentThread()
                || REF.compareAndSet(shared, null, Environment.currentThread());
        Scenario<Shared> held =
                raising().prepare(2, shared -> assertThat(tryLock).accepts(shared));
        held.invariant("a newcomer is kept out", tryLock.negate()).check();
        assertThat(explorer.verify(held.invariant("a newcomer gets in", tryLock))
                        .violation())
                .contains(Violation.INVARIANT);
    }

    @Test
    void aFieldThatItReadsBesideARegisterIsNoticed() {
        assertThat(reason(shared -> X.getVolatile(shared) > shared.y || shared.y == 0))
                .contains("reads a field directly");
        assertThat(reason(shared -> X.getVolatile(shared) <= shared.y + 2 && Y.getVolatile(shared) == shared.y))
                .contains("reads a field directly");

        class Flagged {
            final Shared shared = new Shared();
            boolean flag;
        }
        Scenario<Flagged> flagging = Scenario.of("flagging", 1, Flagged::new, (object, caller) -> {
            object.flag = true;
            X.setVolatile(object.shared, 1);
        });
        Result result = explorer.verify(
                flagging.invariant("down", object -> X.getVolatile(object.shared) >= 0 && !object.flag));
        assertThat(result.message()).contains("reads a field directly");
    }

    @Test
    void aReplayNoticesADirectReadToo() {
        Scenario<Shared> hidden = raising().invariant("x = y", shared -> Y.getVolatile(shared) == shared.x);
        for (String schedule : List.of("0", "0 0")) { // wrongly true after the one, and wrongly false after the other
            Result result = explorer.replay(hidden, schedule);
            assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(result.message()).contains("reads a field directly");
        }
    }

    private static final class Lazy {
        static final Shared STATIC = new Shared();
    }

    @Test
    void aStaticThatItInitializesIsNotItsOwn() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                X.setVolatile(shared, 1);
            } else if (X.getVolatile(shared) == 1) {
                X.setVolatile(Lazy.STATIC, 1);
            }
        });
        Result result = explorer.verify(
                scenario.invariant("stays 0", shared -> Y.getVolatile(shared) + X.getVolatile(Lazy.STATIC) == 0));
        assertThat(result.message()).contains("does not lead to");
    }

    @Test
    void misuseIsInconclusiveAndNamed() {
        assertThat(reason(shared -> shared.x < 5)).contains("reads no register");
        assertThat(reason(shared -> 1 / X.getVolatile(shared) > 0)).contains("The invariant \"bad\"", "by zero");
        assertThat(reason(shared -> {
                    while (Y.getVolatile(shared) == 0) {
                        Thread.onSpinWait();
                    }
                    return true;
                }))
                .contains("must not wait");
        Shared stranger = new Shared();
        assertThat(reason(shared -> X.getVolatile(stranger) == 0)).contains("does not lead to");
        assertThat(reason(
                        shared -> new AtomicObject<>("flag", true).apply(state -> List.of(new Effect<>(state, state)))))
                .contains("can only use registers");
        AtomicInteger runs = new AtomicInteger();
        assertThat(reason(shared -> (runs.getAndIncrement() == 0 ? X : Y).getVolatile(shared) >= 0))
                .contains("not deterministic");
    }

    private String reason(Predicate<Shared> condition) {
        Result result = explorer.verify(raising().invariant("bad", condition));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        return result.message();
    }
}
