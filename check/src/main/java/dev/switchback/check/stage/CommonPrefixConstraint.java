package dev.switchback.check.stage;

import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** See {@link Constraint#commonPrefix}. */
record CommonPrefixConstraint<Q, V>(Function<V, List<Q>> toList) implements Constraint<Q, V> {
    @Override
    public boolean allows(List<Token<Q, V>> tokens, List<Request<Q>> history) {
        List<Q> requests = history.stream().map(Request::value).toList();
        if (Set.copyOf(requests).size() < requests.size()
                || !tokens.stream().allMatch(token -> history.contains(token.request()))) {
            return false;
        }
        List<Q> prefix = earlier(tokens.get(0).value());
        for (Token<Q, V> token : tokens) {
            prefix = commonPrefix(prefix, earlier(token.value()));
        }
        return commonPrefix(prefix, requests).size() == prefix.size();
    }

    @Override
    public List<Q> earlier(V value) {
        return toList.apply(value);
    }

    static <Q> List<Q> commonPrefix(List<Q> one, List<Q> other) {
        int length = 0;
        while (length < Math.min(one.size(), other.size()) && one.get(length).equals(other.get(length))) {
            length++;
        }
        return List.copyOf(one.subList(0, length));
    }
}
