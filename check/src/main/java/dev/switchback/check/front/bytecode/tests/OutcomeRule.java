package dev.switchback.check.front.bytecode.tests;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * One id of an {@code @Outcome} of jcstress.
 *
 * @param id a text or a pattern; empty for the rule that takes all other outcomes
 * @param expect the name of a constant of {@code Expect}
 */
public record OutcomeRule(String id, String expect, String description) {
    /** What an outcome has that no rule names. */
    static final OutcomeRule UNLISTED = new OutcomeRule("", "UNLISTED", "No rule names this outcome.");

    /** As in jcstress: the exact text wins over a pattern, and that over the default. */
    static OutcomeRule judging(String outcome, List<OutcomeRule> rules) {
        Optional<OutcomeRule> exact =
                rules.stream().filter(rule -> rule.id.equals(outcome)).findFirst();
        return exact.or(() ->
                        rules.stream().filter(rule -> rule.matches(outcome)).findFirst())
                .or(() -> rules.stream().filter(rule -> rule.id.isEmpty()).findFirst())
                .orElse(UNLISTED);
    }

    private boolean matches(String outcome) {
        try {
            return !id.isEmpty() && Pattern.matches(id, outcome);
        } catch (PatternSyntaxException onlyAText) {
            return false;
        }
    }

    public boolean isAcceptable() {
        return expect.startsWith("ACCEPTABLE");
    }
}
