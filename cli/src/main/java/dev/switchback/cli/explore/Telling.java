package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.check.Memory;
import dev.switchback.check.Race;
import dev.switchback.check.Result;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments about a story, and how a result is told: as text, as JSON and as a picture. */
final class Telling {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--replay",
            paramLabel = "SCHEDULE",
            description = "Run only this schedule, as a counterexample prints it, and print its trace.")
    private @Nullable String schedule;

    @Option(names = "--linearizations", description = "In the trace, show the possible linearizations after each step.")
    private boolean linearizations;

    @Option(names = "--svg", paramLabel = "FILE", description = "Save the trace as a timeline.")
    private @Nullable Path svg;

    /** The schedule to replay, or null for a search. */
    @Nullable
    String schedule() {
        return schedule;
    }

    boolean isAsked() {
        return schedule != null || svg != null || linearizations;
    }

    /** Refuses a picture that could not be saved, before the search rather than after it. */
    void checkFile() {
        if (svg != null) {
            Path folder = svg.toAbsolutePath().getParent();
            if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(svg)) {
                throw new ParameterException(
                        spec.commandLine(), "cannot write '" + svg + "': --svg needs a file in a folder that exists");
            }
        }
    }

    /** The details stand between the message and the assumptions. */
    void tell(Result result, List<String> details, Output output) {
        output.say(String.format(
                Locale.ROOT,
                "%s: %s (%d %s, %s, %s)",
                result.name(),
                Output.word(result.verdict()),
                result.processes(),
                result.processes() == 1 ? "process" : "processes",
                Output.word(result.memory()),
                schedule != null
                        ? "this schedule only"
                        : String.format(Locale.ROOT, "%,d states, %.1f s", result.states(), seconds(result))));
        output.say(result.story().map(story -> "\n" + text(story)).orElse(Limits.message(result)));
        result.outcomes().ifPresent(outcomes -> output.say("Outcomes reached: " + outcomes.size()));
        details.forEach(output::say);
        if (!result.races().isEmpty()) {
            output.say("Data races:");
            result.races().forEach(race -> output.say("  " + race));
        }
        if (result.verdict() == Verdict.HOLDS && schedule == null) {
            output.say("This rests on:");
            result.assumptions().forEach(sentence -> output.say("  " + sentence));
        }
    }

    private String text(Story story) {
        return linearizations ? story.withLinearizations() : story.toString();
    }

    void save(Result result, Output output) {
        if (svg == null) {
            return;
        }
        if (result.story().isEmpty()) {
            output.say("There is no counterexample, so " + svg + " was not written. --replay draws any schedule.");
            return;
        }
        try {
            Files.writeString(svg, result.story().orElseThrow().svg());
        } catch (IOException refused) {
            throw new ParameterException(spec.commandLine(), "cannot write '" + svg + "': " + refused);
        }
    }

    JsonObject json(Result result, Verdict expected) {
        JsonObject json = new JsonObject();
        json.addProperty("name", result.name());
        json.addProperty("processes", result.processes());
        json.addProperty("memory", Output.word(result.memory()));
        json.addProperty("verdict", Output.word(result.verdict()));
        if (schedule == null) {
            json.addProperty("expected", Output.word(expected));
        }
        result.violation().ifPresent(kind -> json.addProperty("violation", Output.word(kind)));
        json.addProperty("message", Limits.message(result));
        json.addProperty("states", result.states());
        json.addProperty("seconds", seconds(result));
        JsonArray reductions = new JsonArray();
        result.reductions().stream().sorted().map(Output::word).forEach(reductions::add);
        json.add("reductions", reductions);
        JsonArray assumptions = new JsonArray();
        result.assumptions().forEach(assumptions::add);
        json.add("assumptions", assumptions);
        if (result.memory() == Memory.JAVA) {
            JsonArray races = new JsonArray();
            result.races().forEach(race -> races.add(json(race)));
            json.add("races", races);
        }
        result.coverage().ifPresent(coverage -> {
            JsonObject covered = new JsonObject();
            covered.addProperty("preemptions", coverage.preemptions());
            covered.addProperty("randomRuns", coverage.randomRuns());
            json.add("coverage", covered);
        });
        result.stepBound().ifPresent(steps -> json.addProperty("stepBound", steps));
        result.outcomes().ifPresent(outcomes -> json.addProperty("outcomes", outcomes.size()));
        result.story().ifPresent(story -> {
            json.addProperty("schedule", story.schedule());
            json.addProperty("story", text(story));
        });
        return json;
    }

    private static JsonObject json(Race race) {
        JsonObject json = new JsonObject();
        json.addProperty("variable", race.variable());
        json.addProperty("first", race.first().source());
        json.addProperty("firstAccess", race.first().kind());
        json.addProperty("second", race.second().source());
        json.addProperty("secondAccess", race.second().kind());
        return json;
    }

    static double seconds(Result result) {
        return result.elapsed().toMillis() / 1000.0;
    }
}
