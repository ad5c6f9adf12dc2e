package dev.switchback.universal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of distinct requests: what an Abstract commits or aborts with. Requests are told apart by
 * {@code equals}, so two calls that do the same thing still need unequal requests.
 *
 * <p>A history shares its memory with those that it extends. {@link #plus} and {@link #contains} take logarithmic time,
 * amortized.
 *
 * @param <Q> the requests, which must not change while they are in a history
 */
public final class History<Q> {
    /**
     * What the requests so far amount to. An object that starts its stages from a history with a summary gets each
     * request evaluated as it is appended, so the stages agree on the results along with the order.
     */
    interface Summary<Q> {
        Summary<Q> after(Q request);
    }

    /** The newest requests of a history as a set, and the history before them. */
    private record Block<Q>(Set<Q> requests, History<Q> before) {}

    private static final int BLOCK_BITS = 6;

    private final int size;

    /** Both null exactly when the history is empty. */
    private final @Nullable History<Q> previous;

    private final @Nullable Q last;

    /** Where the size is a multiple of 64^k, the last 64^k requests, for the largest such k above 0. */
    private final @Nullable Block<Q> block;

    private final @Nullable Summary<Q> summary;

    History(@Nullable Summary<Q> summary) {
        size = 0;
        previous = null;
        last = null;
        block = null;
        this.summary = summary;
    }

    private History(History<Q> previous, Q last) {
        size = Math.incrementExact(previous.size);
        this.previous = previous;
        this.last = last;
        int span = 1 << (Integer.numberOfTrailingZeros(size) / BLOCK_BITS * BLOCK_BITS);
        block = span == 1 ? null : block(previous, last, span);
        summary = previous.summary == null ? null : previous.summary.after(last);
    }

    private static <Q> Block<Q> block(History<Q> previous, Q last, int span) {
        List<Q> requests = new ArrayList<>(span);
        requests.add(last);
        History<Q> before = previous;
        while (requests.size() < span) {
            requests.add(before.last());
            before = before.previous();
        }
        return new Block<>(Set.copyOf(requests), before);
    }

    /**
     * Makes a history with no requests.
     *
     * @param <Q> the requests
     * @return the empty history
     */
    public static <Q> History<Q> empty() {
        return new History<>(null);
    }

    /**
     * Makes a history from a list.
     *
     * @param <Q> the requests
     * @param requests oldest first, none of them null
     * @return the history
     * @throws IllegalArgumentException if two requests are equal
     */
    public static <Q> History<Q> of(List<? extends Q> requests) {
        History<Q> history = empty();
        for (Q request : requests) {
            if (history.contains(request)) {
                throw new IllegalArgumentException("a history cannot hold a request twice: " + request);
            }
            history = new History<>(history, request);
        }
        return history;
    }

    /**
     * Appends a request, unless it is there already.
     *
     * @param request not null
     * @return a history that contains the request and has this one as a prefix
     */
    public History<Q> plus(Q request) {
        return contains(request) ? this : new History<>(this, request);
    }

    /**
     * Looks for a request.
     *
     * @param request not null
     * @return whether an equal one is in this history
     */
    public boolean contains(Q request) {
        Objects.requireNonNull(request, "the request is null");
        History<Q> rest = this;
        while (rest.size > 0) {
            Block<Q> newest = rest.block;
            if (newest == null ? request.equals(rest.last) : newest.requests().contains(request)) {
                return true;
            }
            rest = newest == null ? rest.previous() : newest.before();
        }
        return false;
    }

    /**
     * Cuts off what follows a request. A commit history may go on past the caller's request, and this is the part that
     * determines its response. It takes time in proportion to what is cut off.
     *
     * @param request one that this history contains
     * @return the prefix that ends with it
     * @throws IllegalArgumentException if the history does not contain it
     */
    public History<Q> upTo(Q request) {
        for (History<Q> prefix = this; prefix.size > 0; prefix = prefix.previous()) {
            if (request.equals(prefix.last)) {
                return prefix;
            }
        }
        throw new IllegalArgumentException("the history does not contain " + request);
    }

    /**
     * Counts the requests.
     *
     * @return the length
     */
    public int size() {
        return size;
    }

    /**
     * Lists the requests.
     *
     * @return an unmodifiable list, oldest first
     */
    public List<Q> toList() {
        List<Q> requests = new ArrayList<>(size);
        for (History<Q> prefix = this; prefix.size > 0; prefix = prefix.previous()) {
            requests.add(prefix.last());
        }
        Collections.reverse(requests);
        return Collections.unmodifiableList(requests);
    }

    @Nullable
    Summary<Q> summary() {
        return summary;
    }

    private History<Q> previous() {
        return Objects.requireNonNull(previous);
    }

    private Q last() {
        return Objects.requireNonNull(last);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof History<?> that && size == that.size && toList().equals(that.toList());
    }

    @Override
    public int hashCode() {
        return toList().hashCode();
    }

    @Override
    public String toString() {
        return toList().toString();
    }
}
