package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A test that starts its own threads, in the place of a scenario's factory.
 *
 * @param className the internal name of its class, which tells the user's code from libraries
 * @param body leaves a text that tells how the test has ended
 * @param isMainMethod whether the run lasts until the last thread that is no daemon has ended
 * @param details what {@code ThreadSlots} is to start with
 */
public record WholeTest(String className, ScriptedCall body, boolean isMainMethod, List<String> details)
        implements ScriptedCall {
    @Override
    public String label(GuestClasses classes) {
        return "run()";
    }

    /** It is also the one call of each thread, where the {@link Fixture} runs something else in its place. */
    @Override
    public Type emit(MethodBuilder method, GuestClasses classes, @Nullable GuestClass target) {
        return Type.VOID_TYPE;
    }
}
