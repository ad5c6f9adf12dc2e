package dev.switchback.check.front.bytecode.vm;

/** Host code in place of a guest method. Like an instruction, it makes at most one shared access. */
@FunctionalInterface
public interface Intrinsic {
    /** What an intrinsic that only watches returns, to have the method's own body run. */
    Object PROCEED = new Object();

    /** Returns a value of the guest's, a {@code Boolean} or a {@link Forward}; anything for a void method. */
    Object run(IntrinsicCall call);
}
