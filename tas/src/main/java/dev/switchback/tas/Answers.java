package dev.switchback.tas;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Outcome;

/** All that a test-and-set stage can answer, so that no call allocates. */
final class Answers {
    static final Outcome<Boolean, Standing> WINNER = new Commit<>(true);
    static final Outcome<Boolean, Standing> LOSER = new Commit<>(false);
    static final Outcome<Boolean, Standing> ABORT_MAY_WIN = new Abort<>(Standing.MAY_WIN);
    static final Outcome<Boolean, Standing> ABORT_LOST = new Abort<>(Standing.LOST);

    private Answers() {}
}
