package dev.switchback.check.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of a stage with its most general successor behind it.
 *
 * @param whole the trace of the two together
 * @param successor the trace of the successor alone
 * @param aborted for each process, the switch value of a call that has left the stage and not yet begun in the successor
 */
record ChainTrace<Q, V>(Trace<Q, V> whole, Trace<Q, V> successor, List<Optional<V>> aborted) {
    static <Q, V> ChainTrace<Q, V> empty(int processes) {
        return new ChainTrace<>(
                Trace.empty(processes), Trace.empty(processes), Collections.nCopies(processes, Optional.empty()));
    }

    ChainTrace<Q, V> begin(int process, Invocation<Q, V> call) {
        return new ChainTrace<>(
                whole.begin(process, whole.of(process).size() + 1, call.request(), call.inherited()),
                successor,
                aborted);
    }

    ChainTrace<Q, V> commit(int process, Object response) {
        return new ChainTrace<>(whole.answer(process, response), successor, aborted);
    }

    ChainTrace<Q, V> abort(int process, V value) {
        return new ChainTrace<>(whole, successor, with(process, Optional.of(value)));
    }

    /**
     * The successor's next moves for one process: it takes its aborted call, or answers it, and keeps its own trace explained. It cannot
     * be blamed for values that stand for no history, so it takes those too, and then goes no further.
     */
    List<ChainTrace<Q, V>> moves(Explanations<?, Q, V> explanations, int process) {
        V value = aborted.get(process).orElse(null);
        if ((value == null && !successor.isInCall(process)) || !explanations.isExplained(successor)) {
            return List.of();
        }
        if (value == null) {
            return explanations.responses(successor, process).stream()
                    .map(response -> new ChainTrace<>(
                            whole.answer(process, response), successor.answer(process, response), aborted))
                    .toList();
        }
        TracedCall<Q, V> call = whole.latest(process);
        Trace<Q, V> taken = successor.begin(process, call.number(), call.request(), value);
        return explanations.isExplained(taken) || !explanations.hasMeaning(taken)
                ? List.of(new ChainTrace<>(whole, taken, with(process, Optional.empty())))
                : List.of();
    }

    ChainTrace<Q, V> unordered() {
        return new ChainTrace<>(whole.unordered(), successor.unordered(), aborted);
    }

    /**
     * Given a run that differs only in order, whether this one exposes every fault that the other can: the successor is
     * at least as free here, and the whole at least as hard to explain.
     */
    boolean subsumes(ChainTrace<Q, V> other) {
        return successor.overlapsAtLeast(other.successor) && other.whole.overlapsAtLeast(whole);
    }

    ChainTrace<Q, V> renamed(int[] to) {
        return new ChainTrace<>(whole.renamed(to), successor.renamed(to), Trace.permuted(aborted, to));
    }

    /** Says why this run makes the stage unsafe, or gives null. */
    @Nullable
    String objection(Explanations<?, Q, V> explanations) {
        List<Request<Q>> history = explanations.of(successor);
        if (history == null) {
            return "Not safely composable: under the constraint, the aborts " + successor.tokens()
                    + " stand for no history.";
        }
        if (explanations.isExplained(whole)) {
            return null;
        }
        List<String> commits = new ArrayList<>();
        List<String> answers = new ArrayList<>();
        for (int process = 0; process < whole.processes(); process++) {
            for (TracedCall<Q, V> call : whole.of(process)) {
                if (call.response() != null) {
                    boolean handedOn =
                            successor.of(process).stream().anyMatch(taken -> taken.number() == call.number());
                    (handedOn ? answers : commits).add(call.name(process) + " with " + call.response() + timing(call));
                }
            }
        }
        String move = "the aborts " + successor.tokens() + " let the next stage carry on from the history " + history
                + " and answer " + String.join(", and ", answers) + "; but ";
        String start = whole.tokens().isEmpty() ? "" : "starts from what was inherited " + whole.tokens() + " and ";
        String facts = answers.isEmpty()
                ? "the commits " + commits
                : commits.isEmpty() ? "that" : "that and the commits " + commits;
        return "Not safely composable: " + (answers.isEmpty() ? "" : move) + "no history " + start + "explains " + facts
                + " by requests that had begun in time.";
    }

    private String timing(TracedCall<Q, V> returned) {
        List<String> later = new ArrayList<>();
        for (int process = 0; process < whole.processes(); process++) {
            int begun = returned.begun().get(process);
            if (begun < whole.of(process).size()) {
                later.add(whole.of(process).get(begun).name(process));
            }
        }
        return later.isEmpty() ? "" : " before " + String.join(" or ", later) + " begins";
    }

    private List<Optional<V>> with(int process, Optional<V> value) {
        List<Optional<V>> changed = new ArrayList<>(aborted);
        changed.set(process, value);
        return changed;
    }
}
