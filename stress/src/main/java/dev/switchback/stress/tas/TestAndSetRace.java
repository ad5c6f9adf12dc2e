package dev.switchback.stress.tas;

import dev.switchback.Abortable;
import dev.switchback.WaitFree;
import dev.switchback.stress.StartingGate;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.Standing;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.results.LZ_Result;

/**
 * Two actors race on a stage with the hardware behind it. A loser calls again as a new process, which stands for a
 * third caller that begins after a loser has finished and so must lose too.
 */
final class TestAndSetRace {
    // A first call dawdles in the hand-over for longer than a loser rests, so that second calls can overtake it.
    private static final int HAND_OVER_SPINS = 80;
    private static final int REST_SPINS = 24;

    private final Supplier<Abortable<Attempt, Boolean, Standing>> stage;
    private final StartingGate gate = new StartingGate();
    private final boolean[] won = new boolean[4];
    private @Nullable WaitFree<Attempt, Boolean, Standing> chain;
    private boolean handedOver;

    TestAndSetRace(Supplier<Abortable<Attempt, Boolean, Standing>> stage) {
        this.stage = stage;
    }

    void play(int actor) {
        if (actor == 0) {
            chain = build(); // here, so that this actor owns a biased stage
        }
        gate.pass();
        WaitFree<Attempt, Boolean, Standing> shared = Objects.requireNonNull(chain);
        won[actor] = shared.apply(actor, Attempt.TEST_AND_SET);
        if (!won[actor]) {
            StartingGate.pause(REST_SPINS);
            won[actor + 2] = shared.apply(actor + 2, Attempt.TEST_AND_SET);
        }
    }

    private WaitFree<Attempt, Boolean, Standing> build() {
        HardwareTestAndSet hardware = new HardwareTestAndSet();
        return stage.get().orElse((process, request, inherited) -> {
            handedOver = true;
            StartingGate.pause(process < 2 ? HAND_OVER_SPINS : 0);
            return hardware.apply(process, request, inherited);
        });
    }

    /** Reports who won, and whether any call was handed over. */
    void report(LZ_Result result) {
        if (won[2] || won[3]) {
            result.r1 = "late winner";
        } else if (won[0] && won[1]) {
            result.r1 = "two winners";
        } else {
            result.r1 = won[0] || won[1] ? "one winner" : "no winner";
        }
        result.r2 = handedOver;
    }
}
