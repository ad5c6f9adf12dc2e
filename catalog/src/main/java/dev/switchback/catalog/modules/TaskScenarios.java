package dev.switchback.catalog.modules;

import dev.switchback.check.Scenario;
import dev.switchback.check.task.StandIn;
import dev.switchback.check.task.Task;
import dev.switchback.check.task.Tasks;
import dev.switchback.modules.OneShotExchanger;
import dev.switchback.modules.Renaming;
import dev.switchback.modules.Splitter;
import dev.switchback.modules.Splitter.Direction;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The building blocks that solve a task. Each process calls once, within the step bound that the class states. */
public final class TaskScenarios {
    static final Task<Object, Direction> SPLITTER = Tasks.splitter(Direction.STOP, Direction.RIGHT, Direction.DOWN);
    static final Task<Object, Integer> RENAMING = Tasks.renaming();
    static final Task<Integer, Optional<Integer>> EXCHANGER = Tasks.exchanger();

    private static final String ENTER = "enter";
    private static final int PATIENCE = 1;

    private TaskScenarios() {}

    /** The splitter. */
    public static Scenario<Splitter> splitter(int processes) {
        return SPLITTER.scenario(
                        "splitter", alike(processes), Splitter::new, (splitter, id, input) -> splitter.enter(id))
                .stepBound(4);
    }

    /** Renaming on real splitters, with a capacity that is just enough. */
    public static Scenario<Renaming> renaming(int processes) {
        return renaming(processes, () -> new Renaming(processes));
    }

    static Scenario<Renaming> renamingOnStandIns(int processes) {
        return renaming(processes, () -> new Renaming(processes, () -> splitterStandIn(processes)));
    }

    private static IntFunction<Direction> splitterStandIn(int callers) {
        StandIn<Object, Direction> standIn = SPLITTER.standIn(callers);
        return id -> standIn.call(id, ENTER);
    }

    private static Scenario<Renaming> renaming(int processes, Supplier<Renaming> factory) {
        return RENAMING.scenario("renaming", alike(processes), factory, (renaming, id, input) -> renaming.rename(id))
                .stepBound(4 * processes);
    }

    static Scenario<OneShotExchanger<Integer>> exchanger(int processes) {
        return EXCHANGER
                .scenario(
                        "exchanger",
                        numbered(processes),
                        () -> new OneShotExchanger<Integer>(processes, PATIENCE),
                        (exchanger, id, value) -> exchanger.exchange(value))
                .stepBound(2 * processes + 1 + PATIENCE);
    }

    /** The inputs of a task that ignores them. */
    static List<String> alike(int processes) {
        return Collections.nCopies(processes, ENTER);
    }

    /** Each process's own number as its input. */
    static List<Integer> numbered(int processes) {
        return IntStream.range(0, processes).boxed().toList();
    }
}
