package dev.switchback.check;

import java.util.List;

/**
 * One schedule, told step by step from a run of the real code.
 *
 * @param name the scenario's name
 * @param processes how many it has
 * @param steps what happened, in order
 * @param conclusion one sentence on what was violated, if anything
 * @param schedule what {@link Explorer#replay} takes to run it again
 */
public record Story(String name, int processes, List<Step> steps, String conclusion, String schedule) {
    /** What a row of the story is. */
    public enum Kind {
        /** An operation begins. */
        BEGIN,
        /** An access, a fence or a choice. */
        STEP,
        /** A buffered store reaches memory. */
        FLUSH,
        /** An operation returns or throws. */
        END
    }

    /**
     * One row.
     *
     * @param process who acted
     * @param kind the sort of row
     * @param text what happened, with register names and values
     * @param stage the stage it happened in, or an empty string
     * @param source the file and line, or an empty string
     * @param linearizations the orders of operations still possible afterwards; empty if there is none, or if the
     *     scenario does not check linearizability
     */
    public record Step(int process, Kind kind, String text, String stage, String source, List<String> linearizations) {}

    /**
     * Draws the story, with a lane for each process.
     *
     * @return a complete SVG document
     */
    public String svg() {
        return StoryTimeline.draw(this);
    }

    /**
     * Tells the story with the possible linearizations under each row that changes them.
     *
     * @return the text
     */
    public String withLinearizations() {
        return StoryColumns.print(this, true);
    }

    /** Tells the story, with a column for each process. */
    @Override
    public String toString() {
        return StoryColumns.print(this, false);
    }
}
