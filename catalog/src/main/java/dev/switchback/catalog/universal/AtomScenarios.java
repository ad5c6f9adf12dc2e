package dev.switchback.catalog.universal;

import dev.switchback.catalog.Entry;
import dev.switchback.catalog.universal.Counters.CounterRequest;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import dev.switchback.universal.ConsensusAbstract;
import dev.switchback.universal.Options;
import java.util.ArrayList;
import java.util.List;

/** Atom on each chain, with its helping, its way back and its reads. */
final class AtomScenarios {
    /** Enough updates by a rival to outlast the step bound of a caller that nobody helps. */
    private static final int RIVAL_UPDATES = 9;

    /** The worst case with helping. More updates by the rival do not raise it. */
    private static final int HELPED_STEPS = 25;

    private record Access(CounterRequest request, int atom) {}

    private AtomScenarios() {}

    static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "atom",
                        "Atom: an owner, a revoker and a reader; one update earns a new bias",
                        3,
                        n -> mixed(n, Chain.biased()).prepare(0, AtomScenarios::earnBias)),
                Entry.of(
                        "atom-cas",
                        "Atom on compare-and-set alone, with announcements",
                        3,
                        n -> updates(n, n, Chain.cas(), 1)),
                Entry.of(
                        "atom-two-callers",
                        "Atom with room for all, of whom two call: constant alone, linear at worst",
                        3,
                        AtomScenarios::twoCallers),
                Entry.of(
                        "atom-paper",
                        "Atom on Abstracts over the paper's consensus stages",
                        2,
                        n -> updates(n, n, Chain.paper(), 1)),
                Entry.of(
                        "atom-rounds",
                        "Atom: a round of Abstracts fills up and is replaced; a third process reads",
                        3,
                        n -> mixed(n, Chain.of(processes -> new ConsensusAbstract<>(processes, SplitConsensus::new)))),
                Entry.of(
                                "atom-way-back",
                                "Atom: biases are granted, run out, are revoked and granted again",
                                2,
                                AtomScenarios::wayBack)
                        .sizes(1, 3),
                Entry.of(
                        "atom-crowded",
                        "Atom with more callers than its limit of one",
                        3,
                        n -> updates(n, 1, Chain.cas(), 1)),
                Entry.of(
                                "atom-helping",
                                "a caller's steps stay bounded while a rival keeps winning",
                                2,
                                AtomScenarios::helping)
                        .sizes(2, 2),
                Entry.of(
                                "atom-two-objects",
                                "each of two owners updates its atom and reads the other's",
                                2,
                                AtomScenarios::twoObjects)
                        .sizes(2, 2),
                Entry.of(
                                "atom-same-state",
                                "an update that keeps the state still publishes earlier writes",
                                2,
                                n -> Counters.tuned(Scenario.of("flag", n, DirtyFlag::new, DirtyFlag::play))
                                        .prepare(0, DirtyFlag::raise))
                        .sizes(2, 2),
                Entry.of(
                                "atom-without-helping",
                                "faulty: never announces, so a caller can starve",
                                2,
                                n -> helping(n).setting("universal.attempts", Integer.MAX_VALUE))
                        .sizes(2, 2)
                        .violatedFrom(2),
                Entry.of(
                                "atom-without-delivery",
                                "faulty: forgets whom it helped, and runs a call twice",
                                2,
                                n -> updates(n, n, Chain.cas(), 2)
                                        .mutate(Mutation.dropWrite("result").in("replace")))
                        .sizes(2, 2)
                        .violatedFrom(2),
                Entry.of(
                                "atom-without-heavy-fence",
                                "faulty under TSO: a reader misses the owner's last update",
                                2,
                                n -> twoObjects(n).mutate(Mutation.dropHeavyFence()))
                        .sizes(2, 2)
                        .violatedUnderTso());
    }

    private static Atom<Integer> counter(int callers, Chain chain) {
        return Atom.of(0, Options.defaults().withChain(chain).withCallers(callers));
    }

    private static void earnBias(Atom<Integer> atom) {
        atom.updateAndGet(count -> count);
    }

    private static void increment(Atom<Integer> atom, Caller caller, int times) {
        for (int turn = 0; turn < times; turn++) {
            caller.call(CounterRequest.INCREMENT, () -> atom.getAndUpdate(count -> count + 1));
        }
    }

    private static Scenario<Atom<Integer>> updates(int processes, int callers, Chain chain, int each) {
        return Counters.scenario(
                processes, () -> counter(callers, chain), (atom, caller) -> increment(atom, caller, each));
    }

    private static Scenario<Atom<Integer>> twoCallers(int processes) {
        return Counters.scenario(
                processes,
                () -> counter(processes, Chain.cas()),
                (atom, caller) -> increment(atom, caller, caller.id() < 2 ? 1 : 0));
    }

    /** Process 0 updates twice, process 2 reads, and any other updates once. */
    private static Scenario<Atom<Integer>> mixed(int processes, Chain chain) {
        int writers = processes > 2 ? processes - 1 : processes;
        return Counters.scenario(processes, () -> counter(writers, chain), (atom, caller) -> {
            if (caller.id() == 2) {
                caller.call(CounterRequest.READ, atom::get);
            } else {
                increment(atom, caller, caller.id() == 0 ? 2 : 1);
            }
        });
    }

    private static Scenario<?> wayBack(int processes) {
        return Counters.scenario(processes, () -> counter(processes, Chain.biased()), (atom, caller) -> {
                    increment(atom, caller, caller.id() == 0 ? 5 : 1);
                    caller.call(CounterRequest.READ, atom::get);
                })
                .setting("bias.streak", 2)
                .setting("universal.round", 1);
    }

    private static Scenario<?> helping(int processes) {
        return Counters.scenario(
                        processes,
                        () -> counter(processes, Chain.cas()),
                        (atom, caller) -> increment(atom, caller, caller.id() == 0 ? 1 : RIVAL_UPDATES))
                .stepBound(HELPED_STEPS);
    }

    private static Scenario<?> twoObjects(int processes) {
        Scenario<List<Atom<Integer>>> scenario = Scenario.of(
                "atoms",
                processes,
                () -> List.of(counter(processes, Chain.biased()), counter(processes, Chain.biased())),
                (atoms, caller) -> {
                    int mine = caller.id();
                    caller.call(
                            new Access(CounterRequest.INCREMENT, mine),
                            () -> atoms.get(mine).getAndUpdate(count -> count + 1));
                    caller.call(new Access(CounterRequest.READ, 1 - mine), atoms.get(1 - mine)::get);
                });
        return Counters.tuned(scenario)
                .prepare(0, atoms -> earnBias(atoms.get(0)))
                .prepare(1, atoms -> earnBias(atoms.get(1)))
                .linearizable(List.of(0, 0), (List<Integer> counts, Access access) -> {
                    List<Integer> next = new ArrayList<>(counts);
                    int count = counts.get(access.atom());
                    next.set(access.atom(), access.request() == CounterRequest.READ ? count : count + 1);
                    return new Effect<>(List.copyOf(next), count);
                });
    }
}
