package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** One call on the object under test, or the making of that object. */
public interface ScriptedCall {
    /** As a story shows it, with its arguments. */
    String label(GuestClasses classes);

    /**
     * Writes code that makes the call. The object, if there is one yet, is the method's parameter.
     *
     * @return the type of what the code leaves on the stack
     * @throws IllegalArgumentException if there is no such call
     */
    Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target);
}
