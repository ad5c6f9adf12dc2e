package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.Progress;
import dev.switchback.catalog.Catalog;
import dev.switchback.catalog.Entry;
import dev.switchback.catalog.JavaSizes;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.modes.Advice;
import dev.switchback.check.modes.WeakestModes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code switchback modes}. */
@Command(
        name = "modes",
        sortOptions = false,
        description =
                "For each access and fence of a class: the mode that it has, and the weakest with which the scenarios"
                        + " hold under Java's memory model.",
        footer = {
            "",
            "Exit status: 0 none is too weak, 1 some are or no modes help, 2 bad usage,",
            "3 inconclusive. The limits apply to each search.",
            "",
            "Examples:",
            "  switchback modes com.example.Queue -cp target/classes \\",
            "      --threads 'offer(1) | poll()'",
            "  switchback modes tas tas-stage-registers --processes 2"
        })
public final class ModesCommand implements Callable<Integer> {
    private static final String SCOPE =
            "The answer holds for these scenarios only, and for all sites together. It is a local minimum:"
                    + " other modes may do as well, and other calls may need stronger ones.";

    private static final long NOTE_EVERY_NANOS = 5_000_000_000L;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "CLASS|NAME",
            arity = "1..*",
            description = "A class, as for 'check'; or scenarios that 'list' shows, which all have to hold.")
    private List<String> names = List.of();

    @Mixin
    private ClassArguments arguments;

    @Option(
            names = {"-n", "--processes"},
            paramLabel = "N",
            description = "For named scenarios: how many processes take part.")
    private @Nullable Integer processes;

    @Option(names = "--memory", paramLabel = "java", description = "The only model that tells all modes apart.")
    private Memory memory = Memory.JAVA;

    @Option(names = "--unfold", description = "In a trace, show each step inside the JDK and Switchback.")
    private boolean unfold;

    @Mixin
    private Limits limits;

    @Mixin
    private Output output;

    private long latestNote;

    @Override
    public Integer call() throws IOException {
        if (memory != Memory.JAVA) {
            throw mistake("modes works under --memory java only");
        }
        if (!arguments.isGiven() && names.stream().allMatch(name -> name.matches("[a-z][a-z0-9_-]*"))) {
            List<Supplier<Subject>> scenarios = catalog();
            return output.guarding(() -> advise(scenarios));
        }
        arguments.check();
        if (names.size() > 1 || processes != null) {
            throw mistake("with --threads or --calls, give one class and no --processes");
        }
        return arguments.with(
                names.get(0), new Question(Progress.NONE, false, unfold), checks -> advise(List.of(checks::get)));
    }

    private List<Supplier<Subject>> catalog() {
        if (processes != null && (processes < 1 || processes > Explorer.MAX_PROCESSES)) {
            throw mistake("--processes must be from 1 to " + Explorer.MAX_PROCESSES + ", not " + processes);
        }
        try {
            List<Supplier<Subject>> scenarios = new ArrayList<>();
            for (String name : names) {
                Entry entry = Catalog.named(name);
                Scenario<?> scenario = entry.scenario(Objects.requireNonNullElse(processes, JavaSizes.of(entry)));
                scenarios.add(() -> Explorer.subject(scenario));
            }
            return scenarios;
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    private int advise(List<Supplier<Subject>> scenarios) {
        long start = System.nanoTime();
        latestNote = start;
        Advice advice = WeakestModes.find(limits.applyTo(Explorer.create()), scenarios, this::note);
        double seconds = Math.round((System.nanoTime() - start) / 1e6) / 1000.0;
        if (output.isJson()) {
            output.print(List.of(json(advice, seconds)), false);
        } else {
            tell(advice, seconds);
        }
        if (advice.asWritten().verdict() == Verdict.VIOLATED) {
            return ExitCode.SOFTWARE;
        }
        boolean decided = advice.asWritten().verdict() == Verdict.HOLDS
                && advice.sites().stream().allMatch(Advice.Line::decided);
        return decided ? ExitCode.OK : Output.INCONCLUSIVE;
    }

    private void note(String source) {
        if (System.nanoTime() - latestNote > NOTE_EVERY_NANOS) {
            latestNote = System.nanoTime();
            output.note("weakening " + source);
        }
    }

    private static String message(Advice advice) {
        long tooWeak = advice.sites().stream().filter(Advice.Line::tooWeak).count();
        return switch (advice.strongest().verdict()) {
            case INCONCLUSIVE -> Limits.message(advice.strongest());
            case VIOLATED ->
                "No modes repair this: it is violated even with every access of these classes volatile. "
                        + advice.strongest().message();
            case HOLDS ->
                (tooWeak == 0
                                ? "No site is too weak. "
                                : tooWeak == 1 ? "1 site is too weak. " : tooWeak + " sites are too weak. ")
                        + SCOPE;
        };
    }

    private void tell(Advice advice, double seconds) {
        Result asWritten = advice.asWritten();
        output.say(String.format(
                Locale.ROOT,
                "%s: %s as written (java, %d searches, %.1f s)",
                String.join(" ", names),
                Output.word(asWritten.verdict()),
                advice.searches(),
                seconds));
        asWritten.story().ifPresent(story -> output.say("\n" + story));
        if (!advice.sites().isEmpty()) {
            output.say("\n" + table(advice.sites()));
        }
        output.say("\n" + message(advice));
    }

    private static String table(List<Advice.Line> sites) {
        int sources =
                sites.stream().mapToInt(site -> source(site).length()).max().orElse(0);
        int accesses =
                sites.stream().mapToInt(site -> access(site).length()).max().orElse(0);
        String row = "%-" + Math.max(6, sources) + "s  %-" + Math.max(6, accesses) + "s  %-11s  %-11s  %s";
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, row, "source", "access", "has", "needs", "")
                .stripTrailing());
        for (Advice.Line site : sites) {
            String remark = (site.tooWeak() ? "TOO WEAK " : "")
                    + (site.decided() ? "" : "(or less: a search was inconclusive)");
            text.append('\n')
                    .append(String.format(
                                    Locale.ROOT,
                                    row,
                                    source(site),
                                    access(site),
                                    Output.word(site.has()),
                                    Output.word(site.needs()),
                                    remark)
                            .stripTrailing());
        }
        return text.toString();
    }

    private static String source(Advice.Line site) {
        return site.file() + ":" + site.line();
    }

    private static String access(Advice.Line site) {
        return (site.access() + " " + site.variable()).strip();
    }

    private JsonObject json(Advice advice, double seconds) {
        Result asWritten = advice.asWritten();
        JsonObject json = new JsonObject();
        json.addProperty("name", String.join(" ", names));
        json.addProperty("memory", Output.word(memory));
        json.addProperty("verdict", Output.word(asWritten.verdict()));
        asWritten.violation().ifPresent(kind -> json.addProperty("violation", Output.word(kind)));
        json.addProperty("message", message(advice));
        json.addProperty("searches", advice.searches());
        json.addProperty("seconds", seconds);
        JsonArray sites = new JsonArray();
        advice.sites().forEach(site -> sites.add(json(site)));
        json.add("sites", sites);
        asWritten.story().ifPresent(story -> json.addProperty("story", story.toString()));
        return json;
    }

    private static JsonObject json(Advice.Line site) {
        JsonObject json = new JsonObject();
        json.addProperty("file", site.file());
        json.addProperty("line", site.line());
        json.addProperty("access", site.access());
        json.addProperty("variable", site.variable());
        json.addProperty("has", Output.word(site.has()));
        json.addProperty("needs", Output.word(site.needs()));
        json.addProperty("tooWeak", site.tooWeak());
        json.addProperty("decided", site.decided());
        return json;
    }

    private ParameterException mistake(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
