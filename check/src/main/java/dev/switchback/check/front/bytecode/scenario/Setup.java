package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.Timeouts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All about a scenario but its threads.
 *
 * @param loaders where the classes are that the JDK does not have
 * @param specification makes the object that says what is right, or is null if that is the object under test
 * @param settings the values of {@code Environment.setting} that differ from the usual
 * @param after the calls that thread 0 makes once all threads have ended
 * @param judgesResponses false if there is no specification at all
 */
public record Setup(
        List<ClassLoader> loaders,
        ScriptedCall factory,
        @Nullable ScriptedCall specification,
        List<ScriptedCall> before,
        Map<String, Integer> settings,
        List<ScriptedCall> after,
        boolean judgesResponses,
        Timeouts timeouts) {
    /** A setup with no calls after the threads, in which a wait may run out at any moment. */
    public Setup(
            List<ClassLoader> loaders,
            ScriptedCall factory,
            @Nullable ScriptedCall specification,
            List<ScriptedCall> before,
            Map<String, Integer> settings) {
        this(loaders, factory, specification, before, settings, List.of(), true, Timeouts.ANY);
    }

    public Setup withBefore(List<ScriptedCall> calls) {
        return new Setup(loaders, factory, specification, calls, settings, after, judgesResponses, timeouts);
    }

    public Setup withAfter(List<ScriptedCall> calls) {
        return new Setup(loaders, factory, specification, before, settings, calls, judgesResponses, timeouts);
    }

    public Setup withSpecification(ScriptedCall other) {
        return new Setup(loaders, factory, other, before, settings, after, true, timeouts);
    }

    public Setup withoutSpecification() {
        return new Setup(loaders, factory, null, before, settings, after, false, timeouts);
    }

    public Setup withSetting(String name, int value) {
        Map<String, Integer> changed = new TreeMap<>(settings);
        changed.put(name, value);
        return new Setup(loaders, factory, specification, before, changed, after, judgesResponses, timeouts);
    }

    public Setup withTimeouts(Timeouts when) {
        return new Setup(loaders, factory, specification, before, settings, after, judgesResponses, when);
    }
}
