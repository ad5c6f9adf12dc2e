package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Java's access modes through the front end for registers. */
class JavaRegistersTest {
    private static final Explorer EXPLORER = Explorer.create();

    /** The reader returns -1 until it sees the message, and then has to return 1. */
    private static Scenario<Shared> message(BiConsumer<Shared, Integer> writer, Function<Shared, Integer> reader) {
        return Shared.scenario(2, (shared, caller) -> {
                    if (caller.id() == 0) {
                        caller.release("send", () -> writer.accept(shared, 1));
                    } else {
                        caller.call("receive", () -> reader.apply(shared));
                    }
                })
                .linearizable(
                        -1,
                        (Integer sent, String request) ->
                                request.equals("send") ? new Effect<>(1, Caller.DONE) : new Effect<>(sent, sent))
                .memory(Memory.JAVA);
    }

    private static Scenario<Shared> flagged(boolean releases) {
        return message(
                (shared, value) -> {
                    Shared.X.setPlain(shared, value);
                    if (releases) {
                        Shared.Y.setRelease(shared, 1);
                    } else {
                        Shared.Y.setOpaque(shared, 1);
                    }
                },
                shared -> Shared.Y.getAcquire(shared) == 0 ? -1 : Shared.X.getPlain(shared));
    }

    private static Scenario<Shared> published(boolean acquires) {
        return message(
                (shared, value) -> {
                    Shared made = new Shared();
                    Shared.X.setPlain(made, value);
                    Shared.REF.setRelease(shared, made);
                },
                shared ->
                        (acquires ? Shared.REF.getAcquire(shared) : Shared.REF.getOpaque(shared)) instanceof Shared made
                                ? Shared.X.getPlain(made)
                                : -1);
    }

    @Test
    void aFlagThatDoesNotReleaseIsFoundOnlyUnderJava() {
        Result result = EXPLORER.verify(flagged(false));
        Story story = result.story().orElseThrow();

        assertThat(result.violation()).contains(Violation.NOT_LINEARIZABLE);
        assertThat(story.toString()).contains("stale: misses p0's x = 1", "p0's later write did not release it");
        assertThat(EXPLORER.replay(flagged(false), story.schedule()).story()).contains(story);
        assertThat(result.races())
                .singleElement()
                .asString()
                .matches(
                        "Shared.x: plain write at JavaRegistersTest.java:\\d+, plain read at JavaRegistersTest.java:\\d+");
        flagged(false).memory(Memory.TSO).check();
        assertThat(EXPLORER.forbiddingRaces()
                        .verify(flagged(true))
                        .assertHolds()
                        .races())
                .isEmpty();
    }

    @Test
    void aHolderThatIsNotAcquiredCanLookBlank() {
        assertThat(EXPLORER.verify(published(false)).story().orElseThrow().toString())
                .contains("p1 has not acquired it");
        published(true).check();
    }

    @Test
    void aCallThatMustBeFinishedWhenItReturnsNeedsAFenceAsUnderTso() {
        for (boolean fenced : new boolean[] {false, true}) {
            Scenario<Shared> register = Shared.scenario(
                            2,
                            (shared, caller) -> caller.call(caller.id(), () -> {
                                if (caller.id() == 1) {
                                    return Shared.X.getAcquire(shared);
                                }
                                if (fenced) {
                                    Shared.X.setVolatile(shared, 1);
                                } else {
                                    Shared.X.setRelease(shared, 1);
                                }
                                return 1;
                            }))
                    .linearizable(
                            0,
                            (Integer value, Integer id) -> id == 0 ? new Effect<>(1, 1) : new Effect<>(value, value));

            assertThat(EXPLORER.verify(register.memory(Memory.JAVA)).verdict())
                    .isEqualTo(fenced ? Verdict.HOLDS : Verdict.VIOLATED)
                    .isEqualTo(EXPLORER.verify(register.memory(Memory.TSO)).verdict());
        }
    }

    @Test
    void aSpinLockThatWritesOnEveryTurnCloses() {
        Shared.scenario(2, (shared, caller) -> caller.call("next", shared::lockedIncrement))
                .linearizable(0, Shared.COUNTER)
                .memory(Memory.JAVA)
                .check();
    }

    @Test
    void racesCanBeForbiddenOnlyUnderJava() {
        assertThat(EXPLORER.forbiddingRaces().verify(flagged(false)).violation())
                .contains(Violation.DATA_RACE);
        assertThat(EXPLORER.forbiddingRaces()
                        .verify(flagged(true).memory(Memory.TSO))
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }
}
