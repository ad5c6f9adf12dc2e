package dev.switchback.cli.explore;

import com.google.gson.JsonObject;
import dev.switchback.catalog.Catalog;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Memory;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code switchback list}. */
@Command(
        name = "list",
        description = "Lists the scenarios, a line each: name, default number of processes, expected verdict, summary.",
        footer = {"", "Example:", "  switchback list | grep published"})
public final class ListCommand implements Callable<Integer> {
    @Mixin
    private Output output;

    @Override
    public Integer call() {
        List<Entry> entries = Catalog.entries();
        if (output.isJson()) {
            output.print(entries.stream().map(ListCommand::json).toList(), true);
            return ExitCode.OK;
        }
        int width =
                entries.stream().mapToInt(entry -> entry.name().length()).max().orElseThrow();
        for (Entry entry : entries) {
            String name = entry.name() + " ".repeat(width - entry.name().length());
            output.say("%s %2s  %-8s  %s".formatted(name, entry.processes(), expected(entry), entry.summary()));
        }
        return ExitCode.OK;
    }

    private static JsonObject json(Entry entry) {
        JsonObject json = new JsonObject();
        json.addProperty("name", entry.name());
        json.addProperty("processes", entry.processes());
        json.addProperty("expected", expected(entry));
        json.addProperty("summary", entry.summary());
        return json;
    }

    private static String expected(Entry entry) {
        Memory memory = entry.scenario().memory();
        return Output.word(entry.expected(entry.processes(), memory));
    }
}
