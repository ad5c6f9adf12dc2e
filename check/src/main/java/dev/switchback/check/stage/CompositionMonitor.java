package dev.switchback.check.stage;

import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.check.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a trace, but of the order of its events only which calls had begun when each commit returned.
 *
 * @param judge says what is wrong with a trace, or null
 * @param calls for each process, its calls so far
 */
record CompositionMonitor<Q, V>(Function<List<List<Call<Q, V>>>, @Nullable String> judge, List<List<Call<Q, V>>> calls)
        implements Monitor {

    @Override
    public Monitor invoked(int process, Object request) {
        @SuppressWarnings("unchecked") // StageRuns makes all the calls
        Invocation<Q, V> invocation = (Invocation<Q, V>) request;
        for (List<Call<Q, V>> others : calls) {
            if (!others.isEmpty()
                    && (others.get(0).invocation().inherited() == null) != (invocation.inherited() == null)) {
                return Unconstrained.INSTANCE;
            }
        }
        List<Call<Q, V>> own = new ArrayList<>(calls.get(process));
        own.add(new Call<>(invocation, null, List.of()));
        return with(process, own);
    }

    @Override
    public Monitor returned(int process, Object response) {
        @SuppressWarnings("unchecked") // StageRuns makes all the calls
        Outcome<?, V> outcome = (Outcome<?, V>) response;
        List<Integer> begun =
                outcome instanceof Commit<?, ?> ? calls.stream().map(List::size).toList() : List.of();
        List<Call<Q, V>> own = new ArrayList<>(calls.get(process));
        int last = own.size() - 1;
        own.set(last, new Call<>(own.get(last).invocation(), outcome, begun));
        return with(process, own);
    }

    @Override
    public @Nullable String violation() {
        return judge.apply(calls);
    }

    @Override
    public Monitor renamed(int[] to) {
        List<List<Call<Q, V>>> renamed = new ArrayList<>();
        for (List<Call<Q, V>> own : calls) {
            renamed.add(own.stream()
                    .map(call -> new Call<>(call.invocation(), call.outcome(), permuted(call.begun(), to)))
                    .toList());
        }
        return new CompositionMonitor<>(judge, permuted(renamed, to));
    }

    static <Q, V> Monitor start(Function<List<List<Call<Q, V>>>, @Nullable String> judge, int processes) {
        return new CompositionMonitor<>(judge, Collections.nCopies(processes, List.of()));
    }

    private Monitor with(int process, List<Call<Q, V>> own) {
        List<List<Call<Q, V>>> next = new ArrayList<>(calls);
        next.set(process, own);
        return new CompositionMonitor<>(judge, next);
    }

    private static <T> List<T> permuted(List<T> byProcess, int[] to) {
        List<T> permuted = new ArrayList<>(byProcess);
        for (int process = 0; process < byProcess.size(); process++) {
            permuted.set(to[process], byProcess.get(process));
        }
        return permuted;
    }
}
