package dev.switchback.bench.tasks;

import dev.switchback.catalog.modules.TaskScenarios;
import dev.switchback.check.Scenario;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An algorithm and a number of processes, written as in {@code splitter:8}. */
record Problem(String algorithm, int processes) {
    private static final Pattern FORM = Pattern.compile("(splitter|renaming):([1-9]|1[0-6])");

    static Problem parse(String text) {
        Matcher matcher = FORM.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException("expected splitter:N or renaming:N with N from 1 to 16, not " + text);
        }
        return new Problem(matcher.group(1), Integer.parseInt(matcher.group(2)));
    }

    Scenario<?> scenario() {
        return algorithm.equals("splitter") ? TaskScenarios.splitter(processes) : TaskScenarios.renaming(processes);
    }

    @Override
    public String toString() {
        return algorithm + ":" + processes;
    }
}
