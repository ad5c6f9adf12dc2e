package dev.switchback;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the links of chains.
 *
 * <p>The JIT inlines a call only while that site has seen one or two classes. With a single link class, the third kind
 * of chain in a program would turn every stage call of every chain into an interface dispatch, and every outcome into
 * an allocation. So each pair of stage classes gets its own hidden copy of the link class, with its own call sites. A
 * copy is made once and can be unloaded with its stages. Where none can be made, the template itself serves.
 *
 * <p>Links nest to the right, so that the first stage is one call away however long the chain is.
 */
final class Links {
    /** The JIT stops inlining at 15 calls, so deeper chains gain nothing from copies. */
    private static final int MAX_NESTED = 8;

    /** Fills the prototypes, which are never run and must not keep a user's stage alive. */
    private static final WaitFree<Object, Object, Object> PLACEHOLDER = (process, request, inherited) -> request;

    private static final Copies OPEN = new Copies(new OpenLink<>(PLACEHOLDER, PLACEHOLDER));
    private static final Copies CLOSED = new Copies(new ClosedLink<>(PLACEHOLDER, PLACEHOLDER));
    private static final Copies DIRECT = new Copies(new DirectLink<>(PLACEHOLDER, PLACEHOLDER));

    private Links() {}

    static <Q, R, V> Abortable<Q, R, V> open(Abortable<Q, R, V> first, Abortable<Q, R, V> next) {
        Objects.requireNonNull(next, "the next stage is null");
        if (tooDeep(first, next)) {
            return new LongChain<>(first, next);
        }
        return first instanceof Link<Q, R, V> link ? open(link.first, open(link.second, next)) : OPEN.link(first, next);
    }

    static <Q, R, V> WaitFree<Q, R, V> closed(Abortable<Q, R, V> first, WaitFree<Q, R, V> last) {
        Objects.requireNonNull(last, "the last stage is null");
        if (tooDeep(first, last)) {
            return new LongChain.Closed<>(first, last);
        }
        if (first instanceof Link<Q, R, V> link) {
            return closed(link.first, closed(link.second, last));
        }
        return (WaitFree<Q, R, V>) (first instanceof DirectStage ? DIRECT : CLOSED).link(first, last);
    }

    private static boolean tooDeep(Abortable<?, ?, ?> first, Abortable<?, ?, ?> second) {
        return Composite.depthOf(first, second) > MAX_NESTED;
    }

    /** The copies of one template, by the class of the first stage and then of the second. */
    private static final class Copies extends ClassValue<ClassValue<Link<?, ?, ?>>> {
        private final Link<?, ?, ?> template;
        private final byte @Nullable [] classFile;

        Copies(Link<?, ?, ?> template) {
            this.template = template;
            classFile = read(template.getClass());
        }

        <Q, R, V> Abortable<Q, R, V> link(Abortable<Q, R, V> first, Abortable<Q, R, V> second) {
            return get(first.getClass()).get(second.getClass()).link(first, second);
        }

        @Override
        protected ClassValue<Link<?, ?, ?>> computeValue(Class<?> first) {
            return new ClassValue<>() {
                @Override
                protected Link<?, ?, ?> computeValue(Class<?> second) {
                    return copy();
                }
            };
        }

        private Link<?, ?, ?> copy() {
            if (classFile == null) {
                return template;
            }
            try {
                return (Link<?, ?, ?>) MethodHandles.lookup()
                        .defineHiddenClass(classFile, true)
                        .lookupClass()
                        .getDeclaredConstructor(Abortable.class, Abortable.class)
                        .newInstance(PLACEHOLDER, PLACEHOLDER);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError cannotDefine) {
                return template;
            }
        }

        private static byte @Nullable [] read(Class<?> type) {
            try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
                return in == null ? null : in.readAllBytes();
            } catch (IOException unreadable) {
                return null;
            }
        }
    }
}
