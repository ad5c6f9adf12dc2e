package dev.switchback.catalog.consensus;

import dev.switchback.Abortable;
import dev.switchback.catalog.Entry;
import dev.switchback.catalog.published.PublishedBakery;
import dev.switchback.catalog.published.PublishedSplitConsensus;
import dev.switchback.catalog.published.PublishedWrapper;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.AdoptCommitConsensus;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.Consensus;
import dev.switchback.consensus.SplitConsensus;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Consensus: process i proposes "vi", once. */
public final class ConsensusScenarios {
    private ConsensusScenarios() {}

    /** Gives the chains, then the stages alone, then the printed faults. */
    public static List<Entry> entries() {
        return List.of(
                called("consensus", "consensus: SplitConsensus, AbortableBakery, then CAS", 2, Consensus::chain),
                called("consensus-split", "SplitConsensus, which may abort", 3, n -> new SplitConsensus<>()),
                called("consensus-bakery", "AbortableBakery, which may abort", 3, AbortableBakery::new),
                called("consensus-cas", "CasConsensus alone", 3, n -> new CasConsensus<>()),
                called("consensus-split-cas", "SplitConsensus, then CAS", 3, n -> closed(new SplitConsensus<>())),
                called("consensus-bakery-cas", "AbortableBakery, then CAS", 3, n -> closed(new AbortableBakery<>(n))),
                called(
                        "consensus-adopt-commit-cas",
                        "AdoptCommitConsensus, then CAS",
                        2,
                        n -> closed(new AdoptCommitConsensus<>(n))),
                called(
                        "consensus-bakery-split",
                        "AbortableBakery, SplitConsensus, then CAS",
                        2,
                        n -> closed(new AbortableBakery<String>(n).then(new SplitConsensus<>()))),
                called(
                        "consensus-split-twice",
                        "SplitConsensus, SplitConsensus again, then CAS",
                        2,
                        n -> closed(new SplitConsensus<String>().then(new SplitConsensus<>()))),
                alone("consensus-stage-split", "SplitConsensus", 3, n -> new SplitConsensus<>()),
                alone("consensus-stage-bakery", "AbortableBakery", 2, AbortableBakery::new),
                alone("consensus-stage-adopt-commit", "AdoptCommitConsensus", 2, AdoptCommitConsensus::new),
                alone("consensus-stage-cas", "CasConsensus", 3, n -> new CasConsensus<>()),
                called(
                                "consensus-wrapper-as-published",
                                "the printed wrapper, then CAS: an abort drops the value that it saw",
                                2,
                                n -> closed(new PublishedWrapper(new PublishedSplitConsensus())))
                        .violatedFrom(2),
                called(
                                "consensus-bakery-wrapper-as-published",
                                "the printed wrapper on the bakery: a lone caller decides \"empty\"",
                                1,
                                n -> closed(new PublishedWrapper(new AbortableBakery<>(n))))
                        .violatedFrom(1),
                called(
                                "consensus-split-as-published",
                                "the printed SplitConsensus: the third caller in a row aborts",
                                3,
                                n -> new PublishedSplitConsensus())
                        .violatedFrom(3),
                called(
                                "consensus-bakery-as-published",
                                "the printed bakery, then CAS: an abort misses the decision",
                                2,
                                n -> closed(new PublishedBakery(n)))
                        .violatedFrom(2),
                alone("consensus-stage-bakery-as-published", "the printed bakery", 2, PublishedBakery::new)
                        .violatedFrom(2));
    }

    private static Entry called(
            String name, String summary, int processes, IntFunction<Abortable<String, String, String>> object) {
        return Entry.of(
                name,
                summary,
                processes,
                n -> Scenario.of(name, n, () -> object.apply(n), ConsensusScenarios::propose)
                        .progress(object.apply(n).progress())
                        .linearizable(Optional.<String>empty(), ConsensusScenarios::specification));
    }

    private static void propose(Abortable<String, String, String> object, Caller caller) {
        String proposal = own(caller.id());
        caller.call("propose", proposal, () -> object.invoke(caller.id(), proposal, null));
    }

    private static Entry alone(
            String name, String what, int processes, IntFunction<Abortable<String, String, String>> stage) {
        return Entry.of(
                name,
                "safe composition and progress of " + what,
                processes,
                n -> SafeComposition.of(
                                Optional.<String>empty(), ConsensusScenarios::specification, Constraint.consensus())
                        .inheriting(inheritable(n))
                        .scenario(name, n, () -> stage.apply(n), process -> List.of(own(process))));
    }

    /** Every value that a stage can abort with: each proposal, and one that is nobody's. */
    private static List<String> inheritable(int processes) {
        return Stream.concat(
                        Stream.of(own(0), "old"), IntStream.range(1, processes).mapToObj(ConsensusScenarios::own))
                .toList();
    }

    private static Abortable<String, String, String> closed(Abortable<String, String, String> stages) {
        return stages.orElse(new CasConsensus<>());
    }

    /** Interned, since the bakery compares proposals by identity. */
    private static String own(int process) {
        return ("v" + process).intern();
    }

    private static Effect<Optional<String>, String> specification(Optional<String> decided, String proposal) {
        String decision = decided.orElse(proposal);
        return new Effect<>(Optional.of(decision), decision);
    }
}
