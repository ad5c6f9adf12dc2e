package dev.switchback.check.stage;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Monitor;
import dev.switchback.check.Result;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.check.front.bytecode.StageCheck;
import dev.switchback.check.front.bytecode.scenario.LambdaCall;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.scenario.StageCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The check of safe composition for a stage that is written with ordinary fields, atomics and locks. Get one from {@link
 * SafeComposition#compiled}. It is immutable.
 *
 * <p>The stage is interpreted, as a {@link ClassScenario} is. Requests and inherited values are copied to it, and its
 * outcomes back. So those must be boxes, strings, enum constants, or records, lists and optionals of such values.
 */
public final class CompiledStage {
    private static final int MAX_SEARCHES = 100_000;

    private final Function<Map<String, Integer>, StageCheck> subject;
    private final Map<String, Integer> settings;
    private final Memory memory;

    private CompiledStage(
            Function<Map<String, Integer>, StageCheck> subject, Map<String, Integer> settings, Memory memory) {
        this.settings = settings;
        this.subject = subject;
        this.memory = memory;
    }

    static <Q, V> CompiledStage of(String name, ClassScenario.Factory<?> stage, StageRuns<Q, V> runs, Monitor monitor) {
        Objects.requireNonNull(name, "the name is null");
        ScriptedCall factory = new LambdaCall(Objects.requireNonNull(stage, "the factory is null"));
        ClassLoader loader = stage.getClass().getClassLoader();
        List<List<List<ScriptedCall>>> scenarios = new ArrayList<>(combinations(runs, false, loader));
        scenarios.addAll(combinations(runs, true, loader));
        return new CompiledStage(
                settings -> new StageCheck(
                        name, new Setup(List.of(loader), factory, null, List.of(), settings), scenarios, monitor),
                Map.of(),
                Memory.SC);
    }

    /** Every choice of one script for each process. */
    private static <Q, V> List<List<List<ScriptedCall>>> combinations(
            StageRuns<Q, V> runs, boolean later, ClassLoader loader) {
        List<List<List<ScriptedCall>>> all = List.of(List.of());
        for (int process = 0; process < runs.requests().size(); process++) {
            List<List<List<ScriptedCall>>> longer = new ArrayList<>();
            for (List<Invocation<Q, V>> script : runs.scripts(runs.requests().get(process), later)) {
                List<ScriptedCall> calls = new ArrayList<>();
                for (Invocation<Q, V> call : script) {
                    calls.add(new StageCall(process, call.request(), call.inherited(), call, loader));
                }
                all.forEach(others -> longer.add(
                        Stream.concat(others.stream(), Stream.of(calls)).toList()));
                if (longer.size() > MAX_SEARCHES) {
                    throw new IllegalArgumentException("the calls can inherit these values in more than " + MAX_SEARCHES
                            + " ways; give fewer requests or values");
                }
            }
            all = longer;
        }
        return all;
    }

    /**
     * Overrides a threshold, as {@link ClassScenario#setting} does.
     *
     * @param name the setting
     * @param value its value during the check
     * @return the changed check
     */
    public CompiledStage setting(String name, int value) {
        Map<String, Integer> more = new HashMap<>(settings);
        more.put(Objects.requireNonNull(name, "the name is null"), value);
        return new CompiledStage(subject, Map.copyOf(more), memory);
    }

    /**
     * Sets the memory model, which is sequential consistency by default.
     *
     * @param model which
     * @return the changed check
     */
    public CompiledStage memory(Memory model) {
        return new CompiledStage(subject, settings, Objects.requireNonNull(model, "the memory model is null"));
    }

    /**
     * Explores every schedule, without limits, and insists that the stage is safe.
     *
     * @return the result
     * @throws AssertionError with the story if it is violated, and with the reason if it is inconclusive
     */
    public Result check() {
        return verify(Explorer.create()).assertHolds();
    }

    /**
     * Explores every schedule.
     *
     * @param explorer with the limits
     * @return the verdict, with a story if it is violated
     * @throws IllegalArgumentException if the factory throws, or a request or an inherited value cannot be copied
     */
    public Result verify(Explorer explorer) {
        return explorer.explore(subject.apply(settings), memory, null);
    }
}
