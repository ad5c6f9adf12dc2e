package dev.switchback.check.stage;

import dev.switchback.Abortable;
import dev.switchback.check.Caller;
import dev.switchback.check.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls made on a lone stage. A process inherits nothing in all of its calls, or any of the values in each. */
final class StageRuns<Q, V> {
    /** One option, worded for the story. */
    private record Inheritance<V>(@Nullable V value) {
        @Override
        public String toString() {
            return "to inherit " + (value == null ? "nothing" : value);
        }
    }

    private final List<List<Q>> requests = new ArrayList<>();
    private final List<Inheritance<V>> options = new ArrayList<>();

    StageRuns(int processes, IntFunction<List<Q>> requests, List<V> values) {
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
        options.add(new Inheritance<>(null));
        values.forEach(value -> options.add(new Inheritance<>(value)));
    }

    List<List<Q>> requests() {
        return requests;
    }

    <R> Scenario<?> scenario(String name, Supplier<? extends Abortable<Q, R, V>> stage) {
        return Scenario.<Abortable<Q, R, V>>of(name, requests.size(), stage, this::run)
                .progress(stage.get().progress());
    }

    private <R> void run(Abortable<Q, R, V> stage, Caller caller) {
        List<Inheritance<V>> open = options;
        for (Q request : requests.get(caller.id())) {
            V inherited = (open.size() == 1 ? open.get(0) : caller.choose(open)).value();
            open = inherited == null ? options.subList(0, 1) : options.subList(1, options.size());
            caller.call(
                    "invoke",
                    new Invocation<>(request, inherited),
                    () -> stage.invoke(caller.id(), request, inherited));
        }
    }
}
