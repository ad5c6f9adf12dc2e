package dev.switchback.catalog.universal;

import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Scenario;
import dev.switchback.check.task.Tasks;
import dev.switchback.universal.Abstracts;
import dev.switchback.universal.History;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Proposition 2: a wait-free Abstract solves consensus. Each process makes its proposal a request, and decides the first
 * request of its commit history. Here a process proposes its own number, so the requests are distinct.
 */
final class ConsensusFromAbstract {
    private ConsensusFromAbstract() {}

    static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "consensus-from-abstract",
                        "wait-free consensus from the chain of Abstracts (Proposition 2)",
                        2,
                        n -> on(n, () -> Abstracts.chain(n))),
                Entry.of(
                        "consensus-from-any-abstract",
                        "the same from a stand-in for every wait-free Abstract",
                        3,
                        n -> onAny(n, history -> history.get(0))),
                Entry.of(
                                "consensus-from-abstract-last",
                                "faulty: decides the last request of its history, not the first",
                                2,
                                n -> onAny(n, history -> history.get(history.size() - 1)))
                        .sizes(2, Scenario.MAX_PROCESSES)
                        .violatedFrom(2));
    }

    private static Scenario<?> on(
            int processes, Supplier<WaitFree<Integer, History<Integer>, History<Integer>>> chain) {
        return Searches.shortened(Tasks.<Integer>consensus()
                .scenario(
                        "consensus",
                        proposals(processes),
                        chain,
                        (log, id, proposal) -> log.apply(id, proposal).toList().get(0))
                .progress(Progress.WAIT_FREE));
    }

    private static Scenario<?> onAny(int processes, Function<List<Integer>, Integer> decision) {
        List<Integer> proposals = proposals(processes);
        return Tasks.<Integer>consensus()
                .scenario(
                        "consensus",
                        proposals,
                        () -> new AnyAbstract<>(proposals),
                        (log, id, proposal) -> decision.apply(log.commit(proposal)))
                .progress(Progress.WAIT_FREE);
    }

    private static List<Integer> proposals(int processes) {
        return IntStream.range(0, processes).boxed().toList();
    }
}
