package dev.switchback.tas;

/** The switch value of a test-and-set stage: where the caller stands when the stage gives up. */
public enum Standing {
    /** W: nobody has won this stage, and the caller may win the next. */
    MAY_WIN,
    /** L: the winner is someone else. */
    LOST
}
