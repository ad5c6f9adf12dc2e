package dev.switchback.check;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The answer to a search or a replay.
 *
 * @param name the scenario's name
 * @param processes how many took part
 * @param memory the memory model
 * @param verdict what was found
 * @param message one sentence: what holds, what was violated, or why there is no answer and what to do about it
 * @param states the distinct states of the last pass, or of the schedule on which a random walk found the fault
 * @param elapsed the time taken
 * @param reductions those that applied
 * @param stepBound the most steps that any operation took; empty unless the scenario holds, no operation can spin
 *     and the search has not {@linkplain Scenario#forgetfulStages forgotten stages}
 * @param story the counterexample, or the schedule that was replayed
 * @param outcomes if the scenario {@linkplain Scenario#countingOutcomes counts them} and holds, every vector of results
 *     reached: for each process its responses so far, so an empty list is "no result yet"
 * @param cause what the code under test or a monitor threw, if that ended the search
 * @param violation the kind of fault; empty unless the verdict is violated
 * @param assumptions what the verdict rests on, a sentence each: the memory model, the size, spin loops that were
 *     folded, and every claim that was taken on trust
 * @param races under {@link Memory#JAVA}, the data races that the search met before it ended
 * @param coverage what an inconclusive search has covered; empty for a replay and for any other verdict
 */
public record Result(
        String name,
        int processes,
        Memory memory,
        Verdict verdict,
        String message,
        long states,
        Duration elapsed,
        Set<Reduction> reductions,
        OptionalInt stepBound,
        Optional<Story> story,
        Optional<Set<List<List<Object>>>> outcomes,
        Optional<Throwable> cause,
        Optional<Violation> violation,
        List<String> assumptions,
        List<Race> races,
        Optional<Coverage> coverage) {
    /**
     * Makes a result without a coverage.
     *
     * @param name the scenario's name
     * @param processes how many took part
     * @param memory the memory model
     * @param verdict what was found
     * @param message one sentence about it
     * @param states the distinct states
     * @param elapsed the time taken
     * @param reductions those that applied
     * @param stepBound the most steps that any operation took
     * @param story the counterexample
     * @param outcomes every vector of results reached
     * @param cause what was thrown
     * @param violation the kind of fault
     * @param assumptions what the verdict rests on
     * @param races the data races
     */
    public Result(
            String name,
            int processes,
            Memory memory,
            Verdict verdict,
            String message,
            long states,
            Duration elapsed,
            Set<Reduction> reductions,
            OptionalInt stepBound,
            Optional<Story> story,
            Optional<Set<List<List<Object>>>> outcomes,
            Optional<Throwable> cause,
            Optional<Violation> violation,
            List<String> assumptions,
            List<Race> races) {
        this(
                name,
                processes,
                memory,
                verdict,
                message,
                states,
                elapsed,
                reductions,
                stepBound,
                story,
                outcomes,
                cause,
                violation,
                assumptions,
                races,
                Optional.empty());
    }

    /**
     * Makes a result that names no kind of violation and no assumption.
     *
     * @param name the scenario's name
     * @param processes how many took part
     * @param memory the memory model
     * @param verdict what was found
     * @param message one sentence about it
     * @param states the distinct states
     * @param elapsed the time taken
     * @param reductions those that applied
     * @param stepBound the most steps that any operation took
     * @param story the counterexample
     * @param outcomes every vector of results reached
     * @param cause what was thrown
     */
    public Result(
            String name,
            int processes,
            Memory memory,
            Verdict verdict,
            String message,
            long states,
            Duration elapsed,
            Set<Reduction> reductions,
            OptionalInt stepBound,
            Optional<Story> story,
            Optional<Set<List<List<Object>>>> outcomes,
            Optional<Throwable> cause) {
        this(
                name,
                processes,
                memory,
                verdict,
                message,
                states,
                elapsed,
                reductions,
                stepBound,
                story,
                outcomes,
                cause,
                Optional.empty(),
                List.of(),
                List.of());
    }

    /**
     * Insists that the scenario holds.
     *
     * @return this result
     * @throws AssertionError with the story if it is violated, and with the reason if it is inconclusive
     */
    public Result assertHolds() {
        if (verdict != Verdict.HOLDS) {
            throw new AssertionError(toString(), cause.orElse(null));
        }
        return this;
    }

    /** Returns a headline, followed by the story or else the message, and by what a verdict of "holds" rests on. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: %s (%d %s, %s, %,d states)\n%s%s%s",
                name,
                verdict.name().toLowerCase(Locale.ROOT),
                processes,
                processes == 1 ? "process" : "processes",
                memory,
                states,
                story.map(told -> "\n" + told).orElse(message),
                races.isEmpty()
                        ? ""
                        : races.stream()
                                .map(Race::toString)
                                .collect(Collectors.joining("\n  ", "\nData races:\n  ", "")),
                verdict == Verdict.HOLDS && !assumptions.isEmpty()
                        ? "\nThis rests on:\n  " + String.join("\n  ", assumptions)
                        : "");
    }
}
