package dev.switchback.check.engine.property;

import dev.switchback.check.engine.property.Candidate.Open;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the linearizations of one search, and remembers what becomes of each. Many states of {@link Linearizability}
 * share a linearization, so the specification is asked about it only once.
 */
final class Candidates {
    static final int NONE = -1;

    /** From a state and a request, all the allowed replies. */
    final BiFunction<Object, Object, List<SequentialObject.Reply>> specification;

    final boolean keepsOrder;
    final Runnable tick;
    private final List<Candidate> numbered = new ArrayList<>();
    private final Map<Candidate, Integer> numbers = new HashMap<>();
    private final List<int @Nullable []> successors = new ArrayList<>();
    private final Map<Object, Integer> events = new HashMap<>();

    /** A linearization and an event; the payload is the resulting linearization plus two. */
    private final TupleSet changes = new TupleSet();

    private final int[] pair = new int[2];
    private int[] marks = new int[16];
    private int mark;

    Candidates(
            BiFunction<Object, Object, List<SequentialObject.Reply>> specification, boolean keepsOrder, Runnable tick) {
        this.specification = specification;
        this.keepsOrder = keepsOrder;
        this.tick = tick;
    }

    Candidate get(int number) {
        return numbered.get(number);
    }

    int number(Candidate candidate) {
        return numbers.computeIfAbsent(candidate, same -> {
            numbered.add(candidate);
            successors.add(null);
            if (numbered.size() > marks.length) {
                marks = Arrays.copyOf(marks, 2 * marks.length);
            }
            return numbered.size() - 1;
        });
    }

    /**
     * Changes each of some linearizations, or drops it where the change gives null. The result is sorted.
     *
     * @param event equal for equal changes
     * @param closes whether to add all that results from letting further open operations take effect
     */
    int[] changed(int[] members, Object event, Function<Candidate, @Nullable Candidate> change, boolean closes) {
        int eventNumber = events.computeIfAbsent(event, same -> events.size());
        IntList found = new IntList();
        mark++;
        for (int member : members) {
            tick.run();
            pair[0] = member;
            pair[1] = eventNumber;
            int address = changes.intern(pair);
            if (changes.payload(address) == 0) {
                Candidate changed = change.apply(get(member));
                changes.setPayload(address, 2 + (changed == null ? NONE : number(changed)));
            }
            include(changes.payload(address) - 2, found);
        }
        for (int at = 0; closes && at < found.size(); at++) {
            for (int next : successors(found.get(at))) {
                include(next, found);
            }
        }
        int[] sorted = found.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private void include(int number, IntList found) {
        if (number != NONE && marks[number] != mark) {
            marks[number] = mark;
            found.add(number);
        }
    }

    private int[] successors(int number) {
        tick.run();
        int[] known = successors.get(number);
        if (known == null) {
            IntList found = new IntList();
            extend(get(number), next -> {
                tick.run();
                found.add(number(next));
            });
            known = found.toArray();
            successors.set(number, known);
        }
        return known;
    }

    /** Lets each operation take effect that is next in its process's order, and each orphan. */
    private void extend(Candidate candidate, Consumer<Candidate> into) {
        new TreeMap<>(candidate.open()).forEach((process, operations) -> {
            for (int i = 0; i < operations.size(); i++) {
                Open next = operations.get(i);
                if (next.effect() == null) {
                    for (SequentialObject.Reply effect : specification.apply(candidate.state(), next.request())) {
                        Candidate agreed = candidate.explaining(next.returned(), effect.response());
                        if (agreed != null) {
                            Open done = new Open(next.request(), next.returned(), effect.response());
                            into.accept(after(agreed.with(process, i, done), "p" + process, next.request(), effect));
                        }
                    }
                    return;
                }
            }
        });
        for (Object request : candidate.orphans().keySet()) {
            for (SequentialObject.Reply effect : specification.apply(candidate.state(), request)) {
                into.accept(after(candidate.withOrphan(request, -1), "aborted", request, effect));
            }
        }
    }

    private Candidate after(Candidate candidate, String who, Object request, SequentialObject.Reply effect) {
        List<String> order = candidate.order();
        if (keepsOrder) {
            order = new ArrayList<>(order);
            order.add(who + " " + request + " -> " + effect.response());
        }
        return new Candidate(effect.state(), candidate.open(), candidate.orphans(), order, candidate.pairs());
    }
}
