package dev.switchback.catalog.universal;

import dev.switchback.Abortable;
import dev.switchback.WaitFree;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Caller;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.stage.AbstractProperties;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.universal.Abstracts;
import dev.switchback.universal.BiasedAbstract;
import dev.switchback.universal.ConsensusAbstract;
import dev.switchback.universal.History;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each Abstract stage against Definition 1 and as a safely composable log, and each chain of them as a linearizable log. */
final class AbstractScenarios {
    /** Enough requests by a rival to outlast the step bound of a caller that nobody helps. */
    private static final int RIVAL_REQUESTS = 5;

    /** The worst case with helping. More requests by the rival do not raise it. */
    private static final int HELPED_STEPS = 34;

    private AbstractScenarios() {}

    static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "universal",
                        "the chain of Abstracts on split, bakery and CAS is linearizable and wait-free",
                        2,
                        n -> log(n, () -> Abstracts.chain(n), process -> 1)),
                Entry.of(
                        "universal-split",
                        "Abstracts on SplitConsensus and CAS",
                        2,
                        n -> log(n, () -> split(n).orElse(cas(n)), process -> 1)),
                Entry.of(
                        "universal-bakery",
                        "Abstracts on the bakery and CAS",
                        2,
                        n -> log(n, () -> bakery(n).orElse(cas(n)), process -> 1)),
                Entry.of(
                        "universal-biased",
                        "the biased Abstract, then CAS",
                        3,
                        n -> log(
                                n,
                                () -> new BiasedAbstract<Integer>().orElse(cas(n)),
                                process -> process == 0 && n < 3 ? 2 : 1)),
                Entry.of(
                        "universal-split-biased",
                        "a biased Abstract that inherits, between two others",
                        2,
                        n -> log(n, () -> split(n).then(new BiasedAbstract<>()).orElse(cas(n)), process -> 1)),
                Entry.of(
                        "universal-any",
                        "an Abstract on a consensus that may abort at will, then CAS",
                        2,
                        AbstractScenarios::anyConsensus),
                Entry.of(
                        "universal-announcing",
                        "SplitConsensus and CAS, with callers that announce and jump ahead after one slot",
                        2,
                        n -> log(n, () -> split(n).orElse(cas(n)), process -> process == 0 && n < 3 ? 3 : 1)
                                .setting("universal.patience", 1)),
                Entry.of(
                                "universal-helping",
                                "a caller's steps stay bounded while a rival keeps winning",
                                2,
                                AbstractScenarios::helping)
                        .sizes(2, 2),
                Entry.of(
                        "abstract-split",
                        "the six Abstract properties, on SplitConsensus",
                        2,
                        n -> stage(n, 2, () -> split(n))),
                Entry.of(
                        "abstract-bakery",
                        "the six Abstract properties, on the bakery",
                        2,
                        n -> stage(n, 1, () -> bakery(n))),
                Entry.of(
                        "abstract-cas",
                        "the six Abstract properties, on CAS consensus",
                        2,
                        n -> stage(n, 2, () -> cas(n))),
                Entry.of(
                        "abstract-biased",
                        "the six Abstract properties of the biased stage",
                        3,
                        n -> stage(n, 2, BiasedAbstract::new)),
                Entry.of(
                        "abstract-stage-split",
                        "safe composition of the Abstract on SplitConsensus",
                        2,
                        n -> ComposableAbstract.scenario(n, () -> split(n))),
                Entry.of(
                        "abstract-stage-bakery",
                        "safe composition of the Abstract on the bakery",
                        2,
                        n -> ComposableAbstract.scenario(n, () -> bakery(n))),
                Entry.of(
                        "abstract-stage-cas",
                        "safe composition of the Abstract on CAS consensus",
                        2,
                        n -> ComposableAbstract.scenario(n, () -> cas(n))),
                Entry.of(
                        "abstract-stage-biased",
                        "safe composition of the biased Abstract",
                        2,
                        n -> ComposableAbstract.scenario(n, BiasedAbstract::new)),
                Entry.of(
                                "abstract-stage-without-second-look",
                                "faulty: a commit that an abort history lacks",
                                2,
                                n -> ComposableAbstract.scenario(n, () -> split(n))
                                        .mutate(Mutation.fixRead("aborted", false)
                                                .in("secondLook")))
                        .sizes(2, 4)
                        .violatedFrom(2),
                Entry.of(
                                "universal-without-second-look",
                                "faulty: commits without reading Aborted again",
                                2,
                                n -> log(n, () -> split(n).orElse(cas(n)), process -> 1)
                                        .mutate(Mutation.fixRead("aborted", false)
                                                .in("secondLook")))
                        .sizes(2, 4)
                        .violatedFrom(2),
                Entry.of(
                                "universal-without-helping",
                                "faulty: announces nothing, so a caller can starve",
                                2,
                                n -> helping(n).mutate(Mutation.dropWrite("cells")))
                        .sizes(2, 2)
                        .violatedFrom(2));
    }

    private static ConsensusAbstract<Integer> split(int processes) {
        return new ConsensusAbstract<>(processes, SplitConsensus::new);
    }

    private static ConsensusAbstract<Integer> bakery(int processes) {
        return new ConsensusAbstract<>(processes, () -> new AbortableBakery<>(processes));
    }

    private static WaitFree<Integer, History<Integer>, History<Integer>> cas(int processes) {
        return Abstracts.waitFree(processes, CasConsensus::new);
    }

    private static Scenario<?> anyConsensus(int processes) {
        record Fickle(FickleConsensus.Callers callers, WaitFree<Integer, History<Integer>, History<Integer>> chain) {}
        Supplier<Fickle> factory = () -> {
            FickleConsensus.Callers callers = new FickleConsensus.Callers(processes);
            return new Fickle(
                    callers,
                    new ConsensusAbstract<Integer>(processes, () -> new FickleConsensus(callers))
                            .orElse(cas(processes)));
        };
        return asLog(Scenario.of("universal", processes, factory, (fickle, caller) -> {
            fickle.callers().add(caller);
            append(fickle.chain(), caller, caller.id());
        }));
    }

    private static Scenario<?> helping(int processes) {
        return log(processes, () -> cas(processes), process -> process == 0 ? 1 : RIVAL_REQUESTS)
                .setting("universal.patience", 1)
                .stepBound(HELPED_STEPS);
    }

    /** The properties of Definition 1. */
    static Scenario<?> stage(
            int processes, int firstCalls, Supplier<Abortable<Integer, History<Integer>, History<Integer>>> stage) {
        return Searches.shortened(AbstractProperties.<Integer, History<Integer>>of(History::toList)
                .inheriting(List.of(History.of(List.of(-1)), History.of(List.of(-1, -2))))
                .scenario(
                        "abstract",
                        processes,
                        stage,
                        process -> requests(processes, process, process == 0 ? firstCalls : 1)));
    }

    private static Scenario<?> log(
            int processes,
            Supplier<WaitFree<Integer, History<Integer>, History<Integer>>> chain,
            IntUnaryOperator calls) {
        return asLog(Scenario.of("universal", processes, chain, (log, caller) -> {
            for (Integer request : requests(processes, caller.id(), calls.applyAsInt(caller.id()))) {
                append(log, caller, request);
            }
        }));
    }

    /** An append answers with the whole log so far, so any difference in order shows. */
    private static void append(
            WaitFree<Integer, History<Integer>, History<Integer>> log, Caller caller, Integer request) {
        caller.call(
                "append",
                request,
                () -> log.apply(caller.id(), request).upTo(request).toList());
    }

    private static Scenario<?> asLog(Scenario<?> scenario) {
        return Searches.shortened(scenario).forgetful().linearizable(List.<Integer>of(), ComposableAbstract::append);
    }

    private static List<Integer> requests(int processes, int process, int count) {
        return IntStream.range(0, count)
                .mapToObj(turn -> turn * processes + process)
                .toList();
    }
}
