package dev.switchback.check.stage;

import dev.switchback.check.Specification;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Answers questions about traces of one object under one constraint, and remembers the recent answers. */
final class Explanations<S, Q, V> {
    private static final int MAX_REMEMBERED = 20_000;

    private record Answer<Q>(@Nullable List<Request<Q>> explanation, Set<Object> responses) {}

    private final S initial;
    private final Specification<S, Q> specification;
    private final Constraint<Q, V> constraint;
    private final Map<Trace<Q, V>, Answer<Q>> answers = new ConcurrentHashMap<>();

    Explanations(S initial, Specification<S, Q> specification, Constraint<Q, V> constraint) {
        this.initial = initial;
        this.specification = specification;
        this.constraint = constraint;
    }

    /** An order that explains the trace, or null. */
    @Nullable
    List<Request<Q>> of(Trace<Q, V> trace) {
        return answer(trace).explanation();
    }

    boolean isExplained(Trace<Q, V> trace) {
        return of(trace) != null;
    }

    /** Whether the inherited values stand for any history. If not, no safe stage can have passed them on. */
    boolean hasMeaning(Trace<Q, V> trace) {
        return isExplained(trace.begins());
    }

    /** The responses with which a process's call could return now, and leave the trace explained. */
    Set<Object> responses(Trace<Q, V> trace, int process) {
        return answer(trace.answer(process, OrderSearch.ANY)).responses();
    }

    private Answer<Q> answer(Trace<Q, V> trace) {
        Answer<Q> answer = answers.get(trace);
        if (answer == null) {
            OrderSearch<S, Q, V> search = new OrderSearch<>(initial, specification, constraint, trace);
            answer = new Answer<>(search.explanation(), search.responses());
            if (answers.size() >= MAX_REMEMBERED) {
                answers.clear();
            }
            answers.put(trace, answer);
        }
        return answer;
    }
}
