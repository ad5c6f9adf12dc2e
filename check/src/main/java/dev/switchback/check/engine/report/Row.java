package dev.switchback.check.engine.report;

import java.util.List;

/** One row of a story. The API's {@code Story.Step} has the same parts, and describes them. */
public record Row(int process, Kind kind, String text, String stage, String source, List<String> linearizations) {
    /** What a row is. */
    public enum Kind {
        BEGIN,
        STEP,
        FLUSH,
        END
    }
}
