package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.engine.report.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a whole test's trace. A call into a library is one row, unless another thread comes in between. */
final class TraceRows {
    /** A part of a library's call with at most so many steps shows each. */
    private static final int FEW_STEPS = 3;

    private static final int MAX_ROWS = 400;

    private final boolean unfolds;
    private final List<Row> rows = new ArrayList<>();

    /** Where each thread has come to. */
    private final Map<Integer, Place> places = new HashMap<>();

    /** For each thread, the call in the middle of which another thread took over. */
    private final Map<Integer, Place> interrupted = new HashMap<>();

    private final List<String> folded = new ArrayList<>();
    private @Nullable Place foldedAt;
    private boolean hasStaleRead;

    TraceRows(boolean unfolds) {
        this.unfolds = unfolds;
    }

    void add(Place place, String text, boolean isStale) {
        if (!place.equals(foldedAt) || place.inside().isEmpty()) {
            close(foldedAt == null || place.slot() != foldedAt.slot());
        }
        foldedAt = place;
        folded.add(text);
        hasStaleRead |= isStale;
    }

    /** Hears where a thread stands after a step. Null is the end. */
    void moveOn(int slot, @Nullable Place place) {
        places.compute(slot, (same, before) -> place);
    }

    private void close(boolean switches) {
        Place place = foldedAt;
        if (place == null) {
            return;
        }
        boolean resumes = place.equals(interrupted.remove(place.slot()));
        boolean stops = switches && place.equals(places.get(place.slot()));
        if (stops) {
            interrupted.put(place.slot(), place);
        }
        String steps = folded.size() + (folded.size() == 1 ? " step" : " steps");
        if (place.inside().isEmpty()) {
            folded.forEach(text -> row(place, text));
        } else if (unfolds || hasStaleRead || ((resumes || stops) && folded.size() <= FEW_STEPS)) {
            folded.forEach(text -> row(place, "in " + place.inside() + ": " + text));
        } else {
            row(
                    place,
                    resumes || stops || place.own().isEmpty()
                            ? "in " + place.inside() + ": " + steps
                            : "calls " + place.inside());
        }
        folded.clear();
        foldedAt = null;
        hasStaleRead = false;
    }

    private void row(Place place, String text) {
        Row row = new Row(place.slot(), Row.Kind.STEP, text, place.thread(), place.source(), List.of());
        if (rows.isEmpty() || !text.startsWith("calls ") || !row.equals(rows.get(rows.size() - 1))) {
            rows.add(row);
        }
    }

    List<Row> toList() {
        close(true);
        if (rows.size() <= MAX_ROWS || unfolds) {
            return rows;
        }
        List<Row> kept = new ArrayList<>(rows.subList(0, MAX_ROWS / 2));
        kept.add(new Row(
                0,
                Row.Kind.STEP,
                (rows.size() - MAX_ROWS) + " lines are left out; unfold the trace to see them",
                "...",
                "",
                List.of()));
        kept.addAll(rows.subList(rows.size() - MAX_ROWS / 2, rows.size()));
        return kept;
    }
}
