package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A call of {@code Abortable.invoke}. Its arguments and its outcome are values of this JVM's, for a monitor to judge.
 *
 * @param heard what the monitor is told when the call begins
 * @param loader has the classes of the outcome
 */
public record StageCall(
        int process, Object request, @Nullable Object inherited, Object heard, ClassLoader loader)
        implements ScriptedCall {
    @Override
    public String label(GuestClasses classes) {
        return "invoke(" + heard + ")";
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        Type outcome = Type.getType(Outcome.class);
        body.parameter(0);
        body.constant(process);
        HostValues.emit(body, request, MethodBuilder.OBJECT);
        HostValues.emit(body, inherited, MethodBuilder.OBJECT);
        body.call(
                Opcodes.INVOKEINTERFACE,
                Type.getInternalName(Abortable.class),
                "invoke",
                Type.getMethodDescriptor(outcome, Type.INT_TYPE, MethodBuilder.OBJECT, MethodBuilder.OBJECT));
        return outcome;
    }

    /** Copies the outcome of a call that has ended. */
    public Object outcome(GuestThread thread) {
        return Objects.requireNonNull(HostValues.read(thread.result(), loader));
    }
}
