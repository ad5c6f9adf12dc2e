package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import org.objectweb.asm.Type;

/** An argument of a call, as Java spells it. */
interface Argument {
    /** How an argument may be passed, from Java's first choice to its last. */
    enum Conversion {
        WIDENING,
        BOXING,
        /** Of an int to a smaller type that can hold it, or to the box of another. Java would want a cast. */
        LENIENT
    }

    String text();

    boolean fits(GuestClass parameter, Conversion allowed, GuestClasses classes);

    /** Pushes it as a parameter that it fits. */
    void emit(MethodBuilder body, Type parameter, GuestClasses classes);
}
