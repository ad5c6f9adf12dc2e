package dev.switchback.catalog.modules;

import dev.switchback.Outcome;
import dev.switchback.check.Scenario;
import dev.switchback.check.task.StandIn;
import dev.switchback.check.task.Task;
import dev.switchback.check.task.Tasks;
import dev.switchback.modules.AdoptCommit;
import dev.switchback.modules.ConflictDetector;
import dev.switchback.modules.ImmediateSnapshot;
import dev.switchback.modules.OneShotExchanger;
import dev.switchback.modules.Renaming;
import dev.switchback.modules.Splitter;
import dev.switchback.modules.Splitter.Direction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The building blocks that solve a task. Each process calls once, within the step bound that the class states. */
public final class TaskScenarios {
    static final Task<Object, Direction> SPLITTER = Tasks.splitter(Direction.STOP, Direction.RIGHT, Direction.DOWN);
    static final Task<Object, Integer> RENAMING = Tasks.renaming();
    static final Task<Integer, Optional<Integer>> EXCHANGER = Tasks.exchanger();
    static final Task<Integer, Map<Integer, Integer>> IMMEDIATE_SNAPSHOT = Tasks.immediateSnapshot();
    static final Task<Integer, Outcome<Integer, Integer>> ADOPT_COMMIT = Tasks.adoptCommit();
    static final Task<Integer, Boolean> CONFLICT_DETECTION = Tasks.conflictDetection();

    /** The capacity of a renaming that has far more room than callers. */
    static final int ROOMY = 16;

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

    /** The published set/get splitter, or with nobody spared a mutant of it. */
    static Scenario<SetGetSplitter> setGetSplitter(int processes, int spared) {
        return SPLITTER.scenario(
                "splitter-set-get",
                alike(processes),
                () -> new SetGetSplitter(processes, spared),
                (splitter, id, input) -> splitter.enter());
    }

    /** Names and steps must depend on the callers, not on the capacity. */
    static Scenario<Renaming> roomyRenaming(int processes) {
        return renaming(processes, () -> new Renaming(ROOMY));
    }

    /** The same splitters numbered row by row, not by diagonals. The names are distinct, but depend on the capacity. */
    static Scenario<Renaming> renamingByRows(Task<Object, Integer> task, int processes) {
        return task.scenario("renaming", alike(processes), () -> new Renaming(ROOMY), (renaming, id, input) -> {
            int down = renaming.rename(id);
            int diagonal = 0;
            while (down > diagonal) {
                down -= ++diagonal;
            }
            return down * ROOMY - down * (down - 1) / 2 + diagonal - down;
        });
    }

    static Scenario<ImmediateSnapshot<Integer>> immediateSnapshot(int processes) {
        return IMMEDIATE_SNAPSHOT
                .scenario(
                        "immediate-snapshot",
                        numbered(processes),
                        () -> new ImmediateSnapshot<Integer>(processes),
                        ImmediateSnapshot::writeAndScan)
                .stepBound(processes * processes + 1);
    }

    static Scenario<AdoptCommit<Integer>> adoptCommit(List<Integer> inputs) {
        return ADOPT_COMMIT
                .scenario("adopt-commit", inputs, () -> new AdoptCommit<Integer>(inputs.size()), AdoptCommit::propose)
                .stepBound(inputs.size() + 3);
    }

    static Scenario<ConflictDetector<Integer>> conflictDetection(List<Integer> inputs) {
        return CONFLICT_DETECTION
                .scenario(
                        "conflict-detection",
                        inputs,
                        () -> new ConflictDetector<Integer>(inputs.size()),
                        ConflictDetector::conflicts)
                .stepBound(inputs.size() + 1);
    }

    /** The inputs 0, 1, 0 and so on, so that some callers agree and some do not. */
    static List<Integer> alternating(int processes) {
        return IntStream.range(0, processes).mapToObj(process -> process % 2).toList();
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
