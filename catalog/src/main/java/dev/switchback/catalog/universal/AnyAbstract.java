package dev.switchback.catalog.universal;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Stands in for every Abstract that never aborts: a call may commit any history that Definition 1 allows. That is one
 * which holds its request, holds only invoked requests and each once, and is a prefix or an extension of all before.
 */
final class AnyAbstract<Q> {
    /** The longest commit history so far, and all requests that have been invoked. */
    private record Log<Q>(List<Q> longest, Set<Q> invoked) {}

    private record Invoke<Q>(Q request) implements AtomicObject.Action<Log<Q>, String> {
        @Override
        public List<Effect<Log<Q>, String>> effects(Log<Q> log) {
            Set<Q> invoked = new HashSet<>(log.invoked());
            invoked.add(request);
            return List.of(new Effect<>(new Log<>(log.longest(), Set.copyOf(invoked)), Caller.DONE));
        }
    }

    private record Answer<Q>(Q request, List<Q> all) implements AtomicObject.Action<Log<Q>, List<Q>> {
        @Override
        public List<Effect<Log<Q>, List<Q>>> effects(Log<Q> log) {
            List<Effect<Log<Q>, List<Q>>> effects = new ArrayList<>();
            int place = log.longest().indexOf(request);
            for (int length = place + 1; place >= 0 && length < log.longest().size(); length++) {
                effects.add(new Effect<>(log, List.copyOf(log.longest().subList(0, length))));
            }
            extend(log.longest(), log.invoked(), effects);
            return effects;
        }

        private void extend(List<Q> history, Set<Q> invoked, List<Effect<Log<Q>, List<Q>>> effects) {
            if (history.contains(request)) {
                effects.add(new Effect<>(new Log<>(history, invoked), history));
            }
            for (Q next : all) {
                if (invoked.contains(next) && !history.contains(next)) {
                    extend(Stream.concat(history.stream(), Stream.of(next)).toList(), invoked, effects);
                }
            }
        }

        @Override
        public String toString() {
            return "commit(" + request + ")";
        }
    }

    private final AtomicObject<Log<Q>> log = new AtomicObject<>("abstract", new Log<>(List.of(), Set.of()));
    private final List<Q> all;

    /** Takes every request that may come. Their order numbers the choices in a schedule. */
    AnyAbstract(List<Q> all) {
        this.all = List.copyOf(all);
    }

    List<Q> commit(Q request) {
        log.apply(new Invoke<>(request));
        return log.apply(new Answer<>(request, all));
    }
}
