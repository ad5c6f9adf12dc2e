package dev.switchback.check.stage;

/**
 * A request together with the switch value that it inherited, or aborted with.
 *
 * @param <Q> the stage's request type
 * @param <V> the switch value
 * @param request the request
 * @param value its switch value
 */
public record Token<Q, V>(Request<Q> request, V value) {
    @Override
    public String toString() {
        return request.name() + " with " + value;
    }
}
