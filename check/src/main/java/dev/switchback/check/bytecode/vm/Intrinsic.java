package dev.switchback.check.bytecode.vm;

/** Host code in place of a guest method. Like an instruction, it makes at most one shared access. */
@FunctionalInterface
public interface Intrinsic {
    /** Returns a value of the guest's or a {@code Boolean}; anything for a void method. */
    Object run(Invocation call);
}
