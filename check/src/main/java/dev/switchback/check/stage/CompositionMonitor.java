package dev.switchback.check.stage;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.check.Monitor;
import dev.switchback.check.engine.property.Caveat;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a lone stage, and keeps every run that it may so far have had with its most general successor. The stage is safe
 * while the trace of the two together is explained in each of them.
 *
 * <p>Only an abort gives the successor a new move. One that it makes after any other event, it could have made before,
 * and that run subsumes the later one. Subsumed runs are dropped.
 */
final class CompositionMonitor<Q, V> implements Monitor, Classified {
    private final Explanations<?, Q, V> explanations;

    /** The values that the stage is checked on. */
    private final List<V> inherited;

    private final Set<ChainTrace<Q, V>> runs;
    private final int hash;

    private CompositionMonitor(Explanations<?, Q, V> explanations, List<V> inherited, Set<ChainTrace<Q, V>> runs) {
        this.explanations = explanations;
        this.inherited = inherited;
        this.runs = runs;
        hash = runs.hashCode();
    }

    static <Q, V> Monitor start(Explanations<?, Q, V> explanations, List<V> inherited, int processes) {
        return new CompositionMonitor<>(explanations, inherited, Set.of(ChainTrace.empty(processes)));
    }

    /** A process calls again only once the successor has answered its last call. */
    @Override
    public Monitor invoked(int process, Object request) {
        @SuppressWarnings("unchecked") // StageRuns makes all the calls
        Invocation<Q, V> call = (Invocation<Q, V>) request;
        List<ChainTrace<Q, V>> begun = runs.stream()
                .filter(run -> !run.whole().isInCall(process))
                .map(run -> run.begin(process, call))
                .toList();
        if (begun.isEmpty()) {
            return Unconstrained.INSTANCE;
        }
        Trace<Q, V> trace = begun.get(0).whole();
        int inheriting = trace.tokens().size();
        int calls = IntStream.range(0, trace.processes())
                .map(each -> trace.of(each).size())
                .sum();
        boolean possible = inheriting == 0 || (inheriting == calls && explanations.hasMeaning(trace));
        return possible ? with(new HashSet<>(begun)) : Unconstrained.INSTANCE;
    }

    @Override
    public Monitor returned(int process, Object response) {
        @SuppressWarnings("unchecked") // StageRuns makes all the calls
        Outcome<?, V> outcome = (Outcome<?, V>) response;
        if (outcome instanceof Abort<?, V> abort) {
            return with(withSuccessorsMoves(map(run -> run.abort(process, abort.value())), process));
        }
        return with(map(run -> run.commit(process, ((Commit<?, V>) outcome).response())));
    }

    /** The runs at the start are closed under every move but the taking of the call that has just been aborted. */
    private Set<ChainTrace<Q, V>> withSuccessorsMoves(Set<ChainTrace<Q, V>> start, int aborter) {
        Map<ChainTrace<Q, V>, List<ChainTrace<Q, V>>> kept = new HashMap<>();
        Deque<ChainTrace<Q, V>> unseen = new ArrayDeque<>(start);
        while (!unseen.isEmpty()) {
            ChainTrace<Q, V> run = unseen.remove();
            List<ChainTrace<Q, V>> alike = kept.computeIfAbsent(run.unordered(), unused -> new ArrayList<>());
            if (alike.stream().noneMatch(other -> other.subsumes(run))) {
                alike.removeIf(run::subsumes);
                alike.add(run);
                for (int process = 0; process < run.aborted().size(); process++) {
                    if (process == aborter || run.aborted().get(aborter).isEmpty()) {
                        unseen.addAll(run.moves(explanations, process));
                    }
                }
            }
        }
        return kept.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    }

    /** The shortest objection, so that it does not depend on the order of a set. */
    @Override
    public @Nullable String violation() {
        return runs.stream()
                .map(run -> run.objection(explanations))
                .filter(Objects::nonNull)
                .min(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .orElse(null);
    }

    @Override
    public Fault.Kind kind() {
        return Fault.Kind.NOT_COMPOSABLE;
    }

    @Override
    public List<Caveat> caveats() {
        return runs.stream()
                .flatMap(run -> run.aborted().stream().flatMap(Optional::stream))
                .distinct()
                .filter(value -> !inherited.contains(value))
                .map(value -> new Caveat(
                        "The stage aborts with ",
                        value.toString(),
                        ", on which it was not checked: a stage"
                                + " that is to follow it must be checked on that, by SafeComposition.inheriting."))
                .toList();
    }

    @Override
    public Monitor renamed(int[] to) {
        return with(map(run -> run.renamed(to)));
    }

    private Set<ChainTrace<Q, V>> map(UnaryOperator<ChainTrace<Q, V>> change) {
        return runs.stream().map(change).collect(Collectors.toSet());
    }

    private Monitor with(Set<ChainTrace<Q, V>> changed) {
        return new CompositionMonitor<>(explanations, inherited, Set.copyOf(changed));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CompositionMonitor<?, ?> that
                && hash == that.hash
                && explanations.equals(that.explanations)
                && runs.equals(that.runs);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
