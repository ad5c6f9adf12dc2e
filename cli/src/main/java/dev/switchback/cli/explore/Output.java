package dev.switchback.cli.explore;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where a command's answer goes, as text or as JSON. */
final class Output {
    static final int INCONCLUSIVE = 3;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--json",
            description = "Print only JSON on standard output: an object for one scenario, an array for several.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    boolean isJson() {
        return json;
    }

    /** Runs a command. Whatever the code under test prints meanwhile goes to standard error, so JSON stays JSON. */
    int guarding(IntSupplier command) {
        out(); // binds the command's own writer to the real standard output
        PrintStream standard = System.out;
        System.setOut(System.err);
        try {
            return command.getAsInt();
        } finally {
            System.setOut(standard);
        }
    }

    /** Prints a line for people, which with JSON goes to standard error. */
    void say(String text) {
        PrintWriter writer = json ? spec.commandLine().getErr() : out();
        writer.println(text.stripTrailing());
        writer.flush();
    }

    /** Prints a line that is not part of the answer. */
    void note(String text) {
        spec.commandLine().getErr().println(text);
    }

    void print(List<JsonObject> objects, boolean asArray) {
        JsonArray array = new JsonArray();
        objects.forEach(array::add);
        out().println(new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .serializeNulls()
                .create()
                .toJson(asArray || objects.size() != 1 ? array : objects.get(0)));
        out().flush();
    }

    /** Refuses a file that could not be saved, before the work rather than after it. */
    void checkFile(@Nullable Path file) {
        Path folder = file == null ? null : file.toAbsolutePath().getParent();
        if (file != null && (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file))) {
            throw new ParameterException(
                    spec.commandLine(), "cannot write '" + file + "': it has to be a file in a folder that exists");
        }
    }

    Path makeFolder(Path report) {
        try {
            return Files.createDirectories(report);
        } catch (IOException unwritable) {
            throw new ParameterException(spec.commandLine(), "cannot write a report to " + report + ": " + unwritable);
        }
    }

    /** Does nothing for a null file. */
    void save(@Nullable Path file, Supplier<String> content) throws IOException {
        if (file != null) {
            Files.writeString(file, content.get());
        }
    }

    /** Spells a constant as the command line and the JSON do. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
