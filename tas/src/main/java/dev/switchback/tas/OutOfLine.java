package dev.switchback.tas;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Predicate;

/**
 * A call that the JIT does not inline.
 *
 * <p>Every bias is earned on a slow path, which therefore looks hot. Inlined, it makes the method around it too large
 * to be inlined in turn, and the owner then runs at half the speed or less.
 */
final class OutOfLine {
    /** Not final: the JIT inlines only through a constant handle. */
    private static MethodHandle test = findTest();

    private OutOfLine() {}

    static <T> boolean test(Predicate<T> slowPath, T argument) {
        try {
            return (boolean) test.invokeExact(slowPath, argument);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable checked) {
            throw new AssertionError("a predicate threw a checked exception", checked);
        }
    }

    private static MethodHandle findTest() {
        try {
            return MethodHandles.lookup()
                    .findVirtual(Predicate.class, "test", MethodType.methodType(boolean.class, Object.class));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("Predicate.test", missing);
        }
    }
}
