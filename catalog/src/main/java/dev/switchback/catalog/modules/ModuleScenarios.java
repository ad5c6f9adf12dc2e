package dev.switchback.catalog.modules;

import dev.switchback.catalog.Entry;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.task.Completeness;
import dev.switchback.check.task.Task;
import dev.switchback.modules.Renaming;
import dev.switchback.modules.Snapshot;
import java.util.List;
import java.util.function.IntFunction;

/** The catalog's entries for the building blocks, and for a mutant of each. */
public final class ModuleScenarios {
    private ModuleScenarios() {}

    /** Lists them. */
    public static List<Entry> entries() {
        return List.of(
                Entry.of("splitter", "the splitter against its task", 4, TaskScenarios::splitter)
                        .report(result -> completeness(TaskScenarios.SPLITTER, TaskScenarios::alike, result)),
                Entry.of("renaming", "Moir-Anderson renaming on real splitters", 3, TaskScenarios::renaming)
                        .sizes(1, Renaming.MAX_CAPACITY)
                        .report(result -> completeness(TaskScenarios.RENAMING, TaskScenarios::alike, result)),
                Entry.of(
                                "renaming-stand-in",
                                "the same renaming on the splitter's set/get stand-in",
                                3,
                                TaskScenarios::renamingOnStandIns)
                        .report(result -> completeness(TaskScenarios.RENAMING, TaskScenarios::alike, result)),
                Entry.of(
                                "splitter-set-get",
                                "the published sequential splitter against the task",
                                4,
                                n -> TaskScenarios.setGetSplitter(n, 1))
                        .report(result -> completeness(TaskScenarios.SPLITTER, TaskScenarios::alike, result)),
                Entry.of(
                                "renaming-adaptive",
                                "with room for 16, names and steps depend only on the callers",
                                3,
                                TaskScenarios::roomyRenaming)
                        .sizes(1, TaskScenarios.ROOMY),
                Entry.of(
                                "immediate-snapshot",
                                "the immediate snapshot against its task",
                                3,
                                TaskScenarios::immediateSnapshot)
                        .report(result ->
                                completeness(TaskScenarios.IMMEDIATE_SNAPSHOT, TaskScenarios::numbered, result)),
                Entry.of(
                                "adopt-commit",
                                "adopt-commit against its task",
                                3,
                                n -> TaskScenarios.adoptCommit(TaskScenarios.alternating(n)))
                        .report(result -> completeness(TaskScenarios.ADOPT_COMMIT, TaskScenarios::alternating, result)),
                Entry.of(
                                "conflict-detection",
                                "the conflict detector against its task",
                                3,
                                n -> TaskScenarios.conflictDetection(TaskScenarios.alternating(n)))
                        .report(result ->
                                completeness(TaskScenarios.CONFLICT_DETECTION, TaskScenarios::alternating, result)),
                Entry.of("exchanger", "the one-shot exchanger against its task", 3, TaskScenarios::exchanger)
                        .report(result -> completeness(TaskScenarios.EXCHANGER, TaskScenarios::numbered, result)),
                Entry.of(
                        "cas-register", "the register whose write is a read and one CAS", 3, ObjectScenarios::register),
                Entry.of(
                                "snapshot",
                                "Jayanti's snapshot: p0 scans, the others write",
                                3,
                                ObjectScenarios::singleScanner)
                        .sizes(2, Scenario.MAX_PROCESSES),
                Entry.of(
                        "snapshot-n-writers",
                        "the snapshot that every process updates and scans",
                        2,
                        ObjectScenarios::anyScanner),
                fault(
                        "splitter-open-door",
                        "a splitter whose door never closes",
                        2,
                        n -> TaskScenarios.splitter(n).mutate(Mutation.dropWrite("closed"))),
                fault(
                        "renaming-late-door",
                        "renaming whose callers close the door after their last look",
                        2,
                        n -> TaskScenarios.renaming(n).mutate(Mutation.delayWrite("closed"))),
                fault(
                        "splitter-set-get-one-way",
                        "a sequential splitter that may send everyone one way",
                        1,
                        n -> TaskScenarios.setGetSplitter(n, 0)),
                fault(
                                "renaming-by-rows",
                                "renaming whose names depend on its capacity",
                                2,
                                n -> TaskScenarios.renamingByRows(TaskScenarios.RENAMING, n))
                        .sizes(2, TaskScenarios.ROOMY),
                fault(
                        "immediate-snapshot-late-write",
                        "an immediate snapshot that looks before it writes",
                        2,
                        n -> TaskScenarios.immediateSnapshot(n).mutate(Mutation.delayWrite("positions"))),
                fault(
                        "adopt-commit-undisputed",
                        "adopt-commit whose callers keep a conflict to themselves",
                        2,
                        n -> TaskScenarios.adoptCommit(TaskScenarios.alternating(n))
                                .mutate(Mutation.dropWrite("disputed"))),
                fault(
                        "conflict-detection-late-write",
                        "a conflict detector that looks before it writes",
                        2,
                        n -> TaskScenarios.conflictDetection(TaskScenarios.alternating(n))
                                .mutate(Mutation.delayWrite("values"))),
                fault(
                        "exchanger-split-answer",
                        "an exchanger that answers and withdraws without CAS",
                        2,
                        n -> TaskScenarios.exchanger(n).mutate(Mutation.splitAtomic("answers"))),
                fault(
                        "cas-register-blind-write",
                        "a register whose write expects the initial value",
                        2,
                        n -> ObjectScenarios.register(n)
                                .mutate(Mutation.fixRead("value", 0).in("ReadCasRegister.write"))),
                fault(
                        "snapshot-no-forwarding",
                        "Jayanti's snapshot with writers that ignore the scanner",
                        3,
                        n -> ObjectScenarios.singleScanner(n).mutate(Mutation.fixRead("scanning", false))),
                fault(
                        "snapshot-n-writers-one-pass",
                        "a snapshot whose scan reads each value once",
                        3,
                        n -> ObjectScenarios.anyScanner(n, Snapshot::collect)));
    }

    private static Entry fault(String name, String summary, int smallest, IntFunction<Scenario<?>> scenario) {
        return Entry.of(name, "mutant: " + summary, smallest, scenario)
                .sizes(smallest, Scenario.MAX_PROCESSES)
                .violatedFrom(smallest);
    }

    private static <I> Completeness<?> completeness(
            Task<I, ?> task, IntFunction<List<? extends I>> inputs, Result result) {
        return Completeness.of(task, inputs.apply(result.processes()), result);
    }
}
