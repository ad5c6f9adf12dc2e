package dev.switchback.catalog.tas;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.Monitor;
import dev.switchback.tas.Standing;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The five invariants of A1 in the proof of Lemma 4, for calls that inherit nothing. Each process calls once.
 *
 * @param number which of them is checked, from 1 to 5
 * @param ended how the calls so far have ended
 * @param watched a set of processes. For 3, those who may yet be the one that it asks for. For 4, those who began after
 *     a loser. For 5, those who began after an abort.
 * @param afterLost for 5, those who began after an abort with L
 * @param broken whether the calls so far refute it
 */
record StageInvariant(int number, Set<Ending> ended, int watched, int afterLost, boolean broken) implements Monitor {
    enum Ending {
        WINNER,
        LOSER,
        ABORT_W,
        ABORT_L;

        static Ending of(Object response) {
            if (response instanceof Abort<?, ?> abort) {
                return abort.value() == Standing.MAY_WIN ? ABORT_W : ABORT_L;
            }
            return ((Commit<?, ?>) response).response().equals(true) ? WINNER : LOSER;
        }

        boolean aborts() {
            return this == ABORT_W || this == ABORT_L;
        }
    }

    static final int COUNT = 5;

    static Monitor numbered(int number) {
        return new StageInvariant(number, Set.of(), 0, 0, false);
    }

    @Override
    public Monitor invoked(int process, Object request) {
        boolean watch = switch (number) {
            case 3 -> !ended.contains(Ending.LOSER);
            case 4 -> ended.contains(Ending.LOSER);
            case 5 -> ended.stream().anyMatch(Ending::aborts);
            default -> false;
        };
        boolean lost = number == 5 && ended.contains(Ending.ABORT_L);
        return new StageInvariant(
                number,
                ended,
                watch ? watched | 1 << process : watched,
                lost ? afterLost | 1 << process : afterLost,
                broken);
    }

    @Override
    public Monitor returned(int process, Object response) {
        Ending ending = Ending.of(response);
        Set<Ending> now = EnumSet.of(ending);
        now.addAll(ended);
        int self = 1 << process;
        int left = ending == Ending.LOSER || ending == Ending.ABORT_L ? watched & ~self : watched;
        boolean breaks = switch (number) {
            case 1 -> ending == Ending.WINNER && ended.contains(Ending.WINNER);
            case 2 -> now.contains(Ending.WINNER) && now.contains(Ending.ABORT_W);
            case 3 -> left == 0;
            case 4 -> (watched & self) != 0 && ending == Ending.ABORT_W;
            default ->
                ((watched & self) != 0 && !ending.aborts()) || ((afterLost & self) != 0 && ending != Ending.ABORT_L);
        };
        return new StageInvariant(number, Set.copyOf(now), left, afterLost, broken || breaks);
    }

    @Override
    public @Nullable String violation() {
        if (!broken) {
            return null;
        }
        return "Invariant " + number + " of Lemma 4 is violated: "
                + switch (number) {
                    case 1 -> "two calls commit winner.";
                    case 2 -> "one call commits winner, and another aborts with W.";
                    case 3 -> "every call that began before the first loser returned has lost too.";
                    case 4 -> "a call that began after a loser had returned aborts with W.";
                    default -> "a call that began after an abort commits, or aborts with W after an L.";
                };
    }
}
