package dev.switchback.check.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The begins and returns of some calls. Of their order it keeps only which calls had begun before each return. */
final class Trace<Q, V> {
    /** For each process, its calls so far. */
    private final List<List<TracedCall<Q, V>>> calls;

    private final int hash;

    /** Made when it is first asked for. Most traces are shared by many runs. */
    private @Nullable Trace<Q, V> unordered;

    private Trace(List<List<TracedCall<Q, V>>> calls) {
        this.calls = calls;
        int mixed = 0;
        for (List<TracedCall<Q, V>> own : calls) {
            mixed = Integer.rotateLeft((mixed + own.hashCode()) * 0x9E3779B9, 13);
        }
        hash = mixed;
    }

    static <Q, V> Trace<Q, V> empty(int processes) {
        return new Trace<>(Collections.nCopies(processes, List.of()));
    }

    int processes() {
        return calls.size();
    }

    List<TracedCall<Q, V>> of(int process) {
        return calls.get(process);
    }

    TracedCall<Q, V> latest(int process) {
        return of(process).get(of(process).size() - 1);
    }

    boolean isInCall(int process) {
        return !of(process).isEmpty() && latest(process).response() == null;
    }

    Trace<Q, V> begin(int process, int number, Q request, @Nullable V inherited) {
        List<TracedCall<Q, V>> own = new ArrayList<>(of(process));
        own.add(new TracedCall<>(number, request, inherited, null, List.of()));
        return with(process, own);
    }

    /** Lets the process's latest call return now. */
    Trace<Q, V> answer(int process, Object response) {
        TracedCall<Q, V> call = latest(process);
        List<Integer> begun = calls.stream().map(List::size).toList();
        List<TracedCall<Q, V>> own = new ArrayList<>(of(process));
        own.set(own.size() - 1, new TracedCall<>(call.number(), call.request(), call.inherited(), response, begun));
        return with(process, own);
    }

    /** The same calls, none of which has returned. */
    Trace<Q, V> begins() {
        return map(call -> new TracedCall<>(call.number(), call.request(), call.inherited(), null, List.of()));
    }

    /** The same calls and responses, without their order. */
    Trace<Q, V> unordered() {
        Trace<Q, V> known = unordered;
        if (known == null) {
            known = map(call -> call.withBegun(List.of()));
            unordered = known;
        }
        return known;
    }

    /** Given a trace that differs only in order, whether each return here has at least the same begins before it. */
    boolean overlapsAtLeast(Trace<Q, V> other) {
        for (int process = 0; process < processes(); process++) {
            for (int index = 0; index < of(process).size(); index++) {
                List<Integer> here = of(process).get(index).begun();
                List<Integer> there = other.of(process).get(index).begun();
                for (int i = 0; i < here.size(); i++) {
                    if (here.get(i) < there.get(i)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The inherited values, each with its request. */
    List<Token<Q, V>> tokens() {
        List<Token<Q, V>> tokens = new ArrayList<>();
        for (int process = 0; process < processes(); process++) {
            for (TracedCall<Q, V> call : of(process)) {
                if (call.inherited() != null) {
                    tokens.add(new Token<>(new Request<>(call.name(process), call.request()), call.inherited()));
                }
            }
        }
        return List.copyOf(tokens);
    }

    Trace<Q, V> renamed(int[] to) {
        return new Trace<>(permuted(map(call -> call.withBegun(permuted(call.begun(), to))).calls, to));
    }

    static <T> List<T> permuted(List<T> byProcess, int[] to) {
        List<T> permuted = new ArrayList<>(byProcess);
        for (int process = 0; process < byProcess.size(); process++) {
            permuted.set(to[process], byProcess.get(process));
        }
        return permuted;
    }

    private Trace<Q, V> map(UnaryOperator<TracedCall<Q, V>> change) {
        List<List<TracedCall<Q, V>>> changed = new ArrayList<>(calls.size());
        for (List<TracedCall<Q, V>> own : calls) {
            List<TracedCall<Q, V>> copy = new ArrayList<>(own);
            copy.replaceAll(change);
            changed.add(copy);
        }
        return new Trace<>(changed);
    }

    private Trace<Q, V> with(int process, List<TracedCall<Q, V>> own) {
        List<List<TracedCall<Q, V>>> changed = new ArrayList<>(calls);
        changed.set(process, own);
        return new Trace<>(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Trace<?, ?> trace && hash == trace.hash && calls.equals(trace.calls));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
