package dev.switchback.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.StateCase;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * One test on one fence back end.
 *
 * @param outcomes how often each was seen
 * @param interesting how many samples showed a hand-over, or caught a weakened twin
 * @param problems empty if the test passed
 */
public record StressResult(
        String test, String fence, long samples, long interesting, Map<String, Long> outcomes, List<String> problems) {
    private static final String UNSEEN = "never saw ";

    /** Stricter than jcstress: a test that did not run fails, and so does one that misses an interesting outcome. */
    static StressResult judge(String test, String fence, @Nullable TestResult result) {
        if (result == null) {
            return new StressResult(test, fence, 0, 0, Map.of(), List.of("did not run"));
        }
        Map<String, Long> outcomes = new TreeMap<>();
        result.getStateKeys().forEach(outcome -> outcomes.put(outcome, result.getCount(outcome)));
        List<String> problems = new ArrayList<>(result.grading().failureMessages);
        if (result.status() != Status.NORMAL) {
            problems.add(result.status() + ": " + String.join("\n", result.getMessages()));
        } else if (result.getTotalCount() == 0) {
            problems.add("took no sample");
        }
        long interesting = 0;
        for (StateCase declared : TestList.getInfo(test).cases()) {
            if (declared.expect() == Expect.ACCEPTABLE_INTERESTING) {
                long seen = outcomes.entrySet().stream()
                        .filter(outcome -> declared.matches(outcome.getKey()))
                        .mapToLong(Map.Entry::getValue)
                        .sum();
                interesting += seen;
                if (seen == 0) {
                    problems.add(UNSEEN + declared.matchPattern() + ": " + declared.description());
                }
            }
        }
        return new StressResult(test, fence, result.getTotalCount(), interesting, outcomes, List.copyOf(problems));
    }

    /** Drops the package that all tests share. */
    public static String shortName(String test) {
        return test.substring(StressResult.class.getPackageName().length() + 1);
    }

    public boolean passed() {
        return problems.isEmpty();
    }

    /** Whether nothing wrong was seen, but a rare outcome that has to be seen is still missing. */
    boolean needsMoreSamples() {
        return !passed() && problems.stream().allMatch(problem -> problem.startsWith(UNSEEN));
    }

    @Override
    public String toString() {
        return String.format(
                        "%-6s %-44s %-10s %,12d samples %,11d interesting",
                        passed() ? "ok" : "FAILED", shortName(test), fence, samples, interesting)
                + (passed() ? "" : "\n       " + String.join("\n       ", problems));
    }
}
