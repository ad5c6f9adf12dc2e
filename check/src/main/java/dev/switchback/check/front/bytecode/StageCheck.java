package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.Monitor;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.vm.FailedAssertion;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** A compiled stage under a monitor, with its declared progress: one search for each way in which it can be called. */
public final class StageCheck implements Subject {
    private final String name;
    private final Setup setup;
    private final List<List<List<ScriptedCall>>> scenarios;
    private final Monitor monitor;

    // Written by the search's thread, and read for the result.
    private volatile List<String> assumptions = List.of();

    /** All the calls are {@code StageCall}s, and the monitor is one of this library's. */
    public StageCheck(String name, Setup setup, List<List<List<ScriptedCall>>> scenarios, Monitor monitor) {
        this.name = name;
        this.setup = setup;
        this.scenarios = scenarios;
        this.monitor = monitor;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int processes() {
        return scenarios.get(0).size();
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        try {
            return searchEach(memory, ScenarioSearch.reduces(allowed, false), watchdog);
        } catch (FailedAssertion failed) {
            throw new IllegalArgumentException(
                    "before the threads start, the stage throws " + failed.getMessage(), failed);
        } catch (Unsupported unsupported) {
            throw new Inconclusive(String.valueOf(unsupported.getMessage()));
        }
    }

    private Answer searchEach(MemoryModel memory, boolean reduces, Watchdog watchdog) {
        Fixture fixture = new Fixture(setup, Variant.USUAL.withRealLocks(), List.of(), watchdog::tick);
        HeapObject declared =
                HeapObject.of(fixture.ask(CallParser.calls("progress()").get(0)));
        Progress progress = Progress.valueOf(Heap.text(declared.peek("name")));
        Question question = new Question(progress, false, false, new StageProperty(monitor, false));
        Platforms on = new Platforms(setup, List.of(), Platforms.usual(question, reduces), question, watchdog);
        Set<String> caveats = on.caveats();
        long states = 0;
        for (List<List<ScriptedCall>> threads : scenarios) {
            Optional<Answer.Told> violation = on.verify(threads, memory, reduces, new Tally());
            assumptions =
                    Stream.concat(Assumptions.of(on).stream(), caveats.stream()).toList();
            if (violation.isPresent()) {
                return violation.get();
            }
            states += watchdog.states();
            watchdog.visited(states);
        }
        String message =
                "On all schedules, the stage is safely composable and keeps the progress condition " + progress + ".";
        return new Answer.Proof(
                (message + " " + String.join(" ", caveats)).strip(),
                on.reductions(),
                OptionalInt.empty(),
                Optional.empty());
    }

    @Override
    public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
        throw new IllegalArgumentException(
                "a schedule does not say what a compiled stage inherits, so it cannot be replayed");
    }

    @Override
    public List<String> assumptions() {
        return assumptions;
    }
}
