package dev.switchback.check.stage;

import java.util.List;

/** See {@link Constraint#consensus}. */
final class ConsensusConstraint<V> implements Constraint<V, V> {
    @Override
    public boolean allows(List<Token<V, V>> tokens, List<Request<V>> history) {
        boolean carried = false;
        for (Token<V, V> token : tokens) {
            if (!history.contains(token.request())) {
                return false;
            }
            carried |= token.value().equals(history.get(0).value());
        }
        return carried;
    }

    @Override
    public List<V> earlier(V value) {
        return List.of(value);
    }
}
