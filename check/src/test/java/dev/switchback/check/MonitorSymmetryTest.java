package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A monitor that overrides {@code renamed} claims symmetry, and a false claim must not hide a violation. */
class MonitorSymmetryTest {
    private static final class Tickets {
        static final IntRegister<Tickets> NEXT = IntRegister.of(MethodHandles.lookup(), Tickets.class, "next");

        @SuppressWarnings("unused")
        private int next;

        Tickets() {
            Environment.created(this);
        }

        int take() {
            return NEXT.compareAndSet(this, 0, 1) ? 0 : NEXT.compareAndSet(this, 1, 2) ? 1 : 2;
        }
    }

    /** Keeps each process's response, and renumbers them. */
    private record Responses(Predicate<Map<Integer, Object>> forbidden, Map<Integer, Object> got) implements Monitor {
        @Override
        public Monitor invoked(int process, Object request) {
            return this;
        }

        @Override
        public Monitor returned(int process, Object response) {
            Map<Integer, Object> more = new HashMap<>(got);
            more.put(process, response);
            return new Responses(forbidden, more);
        }

        @Override
        public String violation() {
            return forbidden.test(got) ? "forbidden" : null;
        }

        @Override
        public Monitor renamed(int[] to) {
            Map<Integer, Object> moved = new HashMap<>();
            got.forEach((process, response) -> moved.put(to[process], response));
            return new Responses(forbidden, moved);
        }
    }

    /** Forbids tickets in one order of the processes, and pretends that it names none. */
    private record Order(List<Integer> forbidden, int matched) implements Monitor {
        @Override
        public Monitor invoked(int process, Object request) {
            return this;
        }

        @Override
        public Monitor returned(int process, Object response) {
            return forbidden.get(process).equals(response) ? new Order(forbidden, matched + 1) : this;
        }

        @Override
        public String violation() {
            return matched == forbidden.size() ? "forbidden" : null;
        }

        @Override
        public Monitor renamed(int[] to) {
            return this;
        }
    }

    private static Result verify(Monitor monitor) {
        return Explorer.create()
                .verify(Scenario.of(
                                "tickets",
                                3,
                                Tickets::new,
                                (Tickets tickets, Caller caller) -> caller.call("take", tickets::take))
                        .monitor(monitor));
    }

    @Test
    void falseClaimNeverHolds() {
        for (List<Integer> order : List.of(
                List.of(0, 1, 2),
                List.of(0, 2, 1),
                List.of(1, 0, 2),
                List.of(1, 2, 0),
                List.of(2, 0, 1),
                List.of(2, 1, 0))) {
            Map<Integer, Object> responses = Map.of(0, order.get(0), 1, order.get(1), 2, order.get(2));
            for (Monitor monitor : List.of(new Responses(responses::equals, Map.of()), new Order(order, 0))) {
                Result result = verify(monitor);

                assertThat(result.verdict()).as("%s", monitor).isNotEqualTo(Verdict.HOLDS);
                assertThat(result.message()).containsAnyOf("forbidden", "overrides renamed");
            }
        }
    }

    @Test
    void trueClaimIsUsed() {
        Result result = verify(new Responses(got -> got.containsValue(3), Map.of()));

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.reductions()).contains(Reduction.SYMMETRY);
    }
}
