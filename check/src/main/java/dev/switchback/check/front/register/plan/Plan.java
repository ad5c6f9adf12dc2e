package dev.switchback.check.front.register.plan;

import dev.switchback.check.engine.property.Requirements;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The contents of a scenario. The API's {@code Scenario} describes each part. */
public record Plan(
        String name,
        Code code,
        List<Edit> edits,
        Map<String, Integer> settings,
        long clockTick,
        Set<Flag> flags,
        Set<String> ignored,
        Requirements requirements) {
    /** What each process does. */
    public interface Body {
        void run(Object object, Operations operations) throws Exception;
    }

    /** Something done to the object before the search, under a process's identity. */
    public record Preparation(int process, Consumer<Object> action) {}

    /** All that is run. */
    public record Code(int processes, Supplier<?> factory, List<Preparation> preparations, Body script) {}

    /** What a scenario can switch on. */
    public enum Flag {
        THREADS_END,
        FORGETFUL,
        FORGETFUL_STAGES,
        /** For each full fence, note the mutation that removes it. */
        LISTS_FENCES
    }

    public static Plan of(String name, Code code) {
        return new Plan(name, code, List.of(), Map.of(), 1_000_000_000, Set.of(), Set.of(), Requirements.NONE);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    public Plan named(String changed) {
        return new Plan(changed, code, edits, settings, clockTick, flags, ignored, requirements);
    }

    public Plan withPreparation(Preparation preparation) {
        Code changed =
                new Code(code.processes(), code.factory(), plus(code.preparations(), preparation), code.script());
        return new Plan(name, changed, edits, settings, clockTick, flags, ignored, requirements);
    }

    public Plan withEdit(Edit edit) {
        return new Plan(name, code, plus(edits, edit), settings, clockTick, flags, ignored, requirements);
    }

    public Plan withSetting(String setting, int value) {
        Map<String, Integer> changed = new HashMap<>(settings);
        changed.put(setting, value);
        return new Plan(name, code, edits, Map.copyOf(changed), clockTick, flags, ignored, requirements);
    }

    public Plan withClockTick(long nanos) {
        return new Plan(name, code, edits, settings, nanos, flags, ignored, requirements);
    }

    public Plan with(Flag flag) {
        return new Plan(name, code, edits, settings, clockTick, Set.copyOf(plus(flags, flag)), ignored, requirements);
    }

    public Plan ignoring(String field) {
        return new Plan(name, code, edits, settings, clockTick, flags, Set.copyOf(plus(ignored, field)), requirements);
    }

    public Plan requiring(Requirements changed) {
        return new Plan(name, code, edits, settings, clockTick, flags, ignored, changed);
    }

    private static <T> List<T> plus(Collection<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }
}
