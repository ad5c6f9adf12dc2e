package dev.switchback.check;

import dev.switchback.Abort;
import dev.switchback.check.NaiveEnumerator.Event;
import dev.switchback.check.Program.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Decides linearizability from the definition, by trying every order of a history's operations. */
final class NaiveLinearizer {
    private static final int NEVER = Integer.MAX_VALUE;

    private static final class TimedCall {
        final int process;
        final Operation request;
        final int begun;
        int finished = NEVER;
        Object response;

        TimedCall(int process, Operation request, int begun) {
            this.process = process;
            this.request = request;
            this.begun = begun;
        }

        boolean precedes(TimedCall other) {
            boolean inProgramOrder = process == other.process && begun < other.begun && !(response instanceof Abort);
            return finished < other.begun || inProgramOrder;
        }
    }

    private NaiveLinearizer() {}

    static boolean isLinearizable(List<Event> history) {
        List<TimedCall> calls = new ArrayList<>();
        for (int time = 0; time < history.size(); time++) {
            Event event = history.get(time);
            List<TimedCall> own = calls.stream()
                    .filter(call -> call.process == event.process())
                    .toList();
            switch (event.kind()) {
                case INVOKED -> calls.add(new TimedCall(event.process(), (Operation) event.value(), time));
                case RELEASED -> own.get(own.size() - 1).response = event.value();
                case RETURNED -> {
                    own.get(own.size() - 1).response = event.value();
                    own.get(own.size() - 1).finished = event.value() instanceof Abort ? NEVER : time;
                }
                case DRAINED ->
                    own.stream()
                            .filter(call -> call.request.releaseOnly() && call.finished == NEVER)
                            .findFirst()
                            .orElseThrow()
                            .finished = time;
            }
        }
        return canOrder(calls, Map.of());
    }

    private static boolean canOrder(List<TimedCall> left, Map<Integer, Integer> memory) {
        if (left.stream().allMatch(call -> call.finished == NEVER)) {
            return true;
        }
        for (TimedCall first : left) {
            if (left.stream().noneMatch(other -> other.precedes(first))) {
                Effect<Map<Integer, Integer>, Object> effect = NaiveEnumerator.runAlone(memory, first.request);
                boolean free = first.response == null || first.response instanceof Abort;
                if ((free || first.response.equals(effect.response()))
                        && canOrder(left.stream().filter(call -> call != first).toList(), effect.state())) {
                    return true;
                }
            }
        }
        return false;
    }
}
