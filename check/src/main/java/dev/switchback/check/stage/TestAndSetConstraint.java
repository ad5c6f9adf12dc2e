package dev.switchback.check.stage;

import java.util.List;

/** See {@link Constraint#testAndSet}. */
record TestAndSetConstraint<Q, V>(Q request, V mayWin) implements Constraint<Q, V> {
    @Override
    public boolean allows(List<Token<Q, V>> tokens, List<Request<Q>> history) {
        boolean someMayWin = false;
        Token<Q, V> first = null;
        for (Token<Q, V> token : tokens) {
            int position = history.indexOf(token.request());
            if (position < 0) {
                return false;
            }
            if (position == 0) {
                first = token;
            }
            someMayWin |= token.value().equals(mayWin);
        }
        return first == null ? !someMayWin : first.value().equals(mayWin);
    }

    @Override
    public List<Q> earlier(V value) {
        return value.equals(mayWin) ? List.of() : List.of(request);
    }
}
