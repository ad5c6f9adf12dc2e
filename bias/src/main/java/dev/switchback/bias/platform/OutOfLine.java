package dev.switchback.bias.platform;

/**
 * The superclass of slow paths, which are static methods. It is never thrown or even made.
 *
 * <p>The JIT's profiles are shared by all instances, so in a real program every path looks hot. With its slow path
 * inlined, a method is too large to be inlined in turn, and an owner runs at half the speed. But C2 does not inline a
 * method of a {@link Throwable} into a method that is itself being inlined. So a fast path calls a small private method,
 * and that calls the subclass. On another JIT only speed is at stake.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
    /** For the compiler only. */
    protected OutOfLine() {}
}
