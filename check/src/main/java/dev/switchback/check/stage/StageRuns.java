package dev.switchback.check.stage;

import dev.switchback.Abortable;
import dev.switchback.check.Caller;
import dev.switchback.check.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls made on a lone stage. A process inherits nothing in all of its calls, or any of the values in each. */
final class StageRuns<Q, V> {
    /** One option, worded for the story. A request that an earlier stage has answered never reaches this one. */
    private record Inheritance<V>(@Nullable V value, boolean skips) {
        @Override
        public String toString() {
            return skips ? "that an earlier stage answers" : "to inherit " + (value == null ? "nothing" : value);
        }
    }

    private final List<List<Q>> requests = new ArrayList<>();
    private final List<V> values;
    private final boolean skipping;

    /** If it is skipping, a stage that is not the first may also get just some of a process's requests. */
    StageRuns(int processes, IntFunction<List<Q>> requests, List<V> values, boolean skipping) {
        if (processes < 1 || processes > Scenario.MAX_PROCESSES) {
            throw new IllegalArgumentException(
                    "a scenario needs 1 to " + Scenario.MAX_PROCESSES + " processes, not " + processes);
        }
        for (int process = 0; process < processes; process++) {
            this.requests.add(List.copyOf(requests.apply(process)));
        }
        if (this.requests.stream().allMatch(List::isEmpty)) {
            throw new IllegalArgumentException("no process has a request, so there is nothing to check");
        }
        this.values = values;
        this.skipping = skipping && !values.isEmpty();
    }

    List<List<Q>> requests() {
        return requests;
    }

    <R> Scenario<?> scenario(String name, Supplier<? extends Abortable<Q, R, V>> stage) {
        return Scenario.<Abortable<Q, R, V>>of(name, requests.size(), stage, this::run)
                .progress(stage.get().progress());
    }

    private <R> void run(Abortable<Q, R, V> stage, Caller caller) {
        List<Q> own = requests.get(caller.id());
        boolean mayBeFirst = true;
        boolean mayBeLater = true;
        for (int index = 0; index < own.size(); index++) {
            List<Inheritance<V>> options = options(mayBeFirst, mayBeLater, own.subList(index, own.size()));
            Inheritance<V> chosen = options.size() == 1 ? options.get(0) : caller.choose(options);
            mayBeLater = chosen.skips() || chosen.value() != null;
            mayBeFirst = !mayBeLater;
            if (!chosen.skips()) {
                Q request = own.get(index);
                caller.call(
                        "invoke",
                        new Invocation<>(request, chosen.value()),
                        () -> stage.invoke(caller.id(), request, chosen.value()));
            }
        }
    }

    /** Every list of calls that these requests can become: in the first stage of a chain, or in a later one. */
    List<List<Invocation<Q, V>>> scripts(List<Q> own, boolean later) {
        if (own.isEmpty()) {
            return List.of(List.of());
        }
        List<List<Invocation<Q, V>>> scripts = new ArrayList<>();
        for (List<Invocation<Q, V>> rest : scripts(own.subList(1, own.size()), later)) {
            for (Inheritance<V> option : options(!later, later, own)) {
                List<Invocation<Q, V>> script = new ArrayList<>(rest);
                if (!option.skips()) {
                    script.add(0, new Invocation<>(own.get(0), option.value()));
                }
                scripts.add(script);
            }
        }
        return scripts;
    }

    /** Where the requests left are all equal, to skip one is to stop early, which every process may do anyway. */
    private List<Inheritance<V>> options(boolean mayBeFirst, boolean mayBeLater, List<Q> left) {
        List<Inheritance<V>> options = new ArrayList<>();
        if (mayBeFirst) {
            options.add(new Inheritance<>(null, false));
        }
        if (mayBeLater) {
            values.forEach(value -> options.add(new Inheritance<>(value, false)));
            if (skipping && Collections.frequency(left, left.get(0)) < left.size()) {
                options.add(new Inheritance<>(null, true));
            }
        }
        return options;
    }
}
