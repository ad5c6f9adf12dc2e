package dev.switchback;

/**
 * Two stages in a row. {@link Links} makes a copy of each subclass for every pair of stage classes.
 *
 * @param <Q> the request
 * @param <R> the response
 * @param <V> the switch value
 */
abstract class Link<Q, R, V> extends Composite<Q, R, V> {
    final Abortable<Q, R, V> first;
    final Abortable<Q, R, V> second;

    Link(Abortable<Q, R, V> first, Abortable<Q, R, V> second, int capacity) {
        super(depthOf(first, second), capacity);
        this.first = first;
        this.second = second;
    }

    @Override
    public final Progress progress() {
        return first.progress().then(second.progress());
    }

    /** Links two other stages with an instance of this very class, which may be a nameless copy. */
    abstract <Q2, R2, V2> Link<Q2, R2, V2> link(Abortable<Q2, R2, V2> first, Abortable<Q2, R2, V2> second);
}
