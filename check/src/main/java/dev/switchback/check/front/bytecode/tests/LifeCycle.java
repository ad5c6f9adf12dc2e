package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.scenario.HostValues;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The calls that a test's framework makes, as one method. An exception is a fault, so nothing is torn down after it;
 * after a failed assumption, all is that has an instance.
 *
 * @param before static set-up, the constructors from the outermost instance inwards, and set-up on the instances
 * @param expected the internal name of what the test has to throw, if anything
 */
record LifeCycle(List<Step> before, Step test, @Nullable String expected, List<Step> after) implements ScriptedCall {
    /** The response of a run in which an assumption of the test's did not hold. */
    static final String ABORTED = "aborted";

    private static final List<String> ABORTS =
            List.of("org/opentest4j/TestAbortedException", "org/junit/internal/AssumptionViolatedException");

    /** An argument that is the instance of the enclosing test class. */
    enum Enclosing {
        INSTANCE
    }

    /**
     * One call.
     *
     * @param level which instance it is made on, or makes; 0 for the outermost
     * @param arguments plain data, {@link Enclosing#INSTANCE}, or a {@link Type} for an empty array of that
     */
    record Step(TestMethod method, int level, List<? extends @Nullable Object> arguments) {
        Step(TestMethod method, int level) {
            this(method, level, List.of());
        }
    }

    @Override
    public String label(GuestClasses classes) {
        return test.method().name() + "()";
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        MethodVisitor code = body.code();
        List<Integer> instances = new ArrayList<>();
        for (int level = 0; level <= test.level(); level++) {
            instances.add(body.newLocal());
        }
        int ending = body.newLocal();
        body.constant("");
        code.visitVarInsn(Opcodes.ASTORE, ending);
        abortable(body, ending, () -> {
            before.forEach(step -> emit(body, step, instances));
            emitTest(body, instances);
        });
        for (Step step : after) {
            Label skipped = new Label();
            if (!step.method().isStatic()) {
                code.visitVarInsn(Opcodes.ALOAD, instances.get(test.level()));
                code.visitJumpInsn(Opcodes.IFNULL, skipped);
            }
            abortable(body, ending, () -> emit(body, step, instances));
            code.visitLabel(skipped);
        }
        code.visitVarInsn(Opcodes.ALOAD, ending);
        return Type.getType(String.class);
    }

    /** A failed assumption ends these calls, and sets the variable with the response. */
    private static void abortable(MethodBuilder body, int ending, Runnable calls) {
        MethodVisitor code = body.code();
        Label start = new Label();
        Label aborted = new Label();
        Label done = new Label();
        code.visitLabel(start);
        calls.run();
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(aborted);
        code.visitInsn(Opcodes.POP);
        body.constant(ABORTED);
        code.visitVarInsn(Opcodes.ASTORE, ending);
        code.visitLabel(done);
        ABORTS.forEach(type -> code.visitTryCatchBlock(start, aborted, aborted, type));
    }

    private void emitTest(MethodBuilder body, List<Integer> instances) {
        MethodVisitor code = body.code();
        Label start = new Label();
        code.visitLabel(start);
        emit(body, test, instances);
        if (expected != null) {
            Label end = new Label();
            Label thrown = new Label();
            code.visitLabel(end);
            body.constant(expected.replace('/', '.'));
            body.call(Opcodes.INVOKESTATIC, Vm.GUEST_PACKAGE + "/TestRun", "missException", "(Ljava/lang/String;)V");
            code.visitInsn(Opcodes.ACONST_NULL);
            code.visitLabel(thrown);
            code.visitInsn(Opcodes.POP);
            code.visitTryCatchBlock(start, end, thrown, expected);
        }
    }

    private static void emit(MethodBuilder body, Step step, List<Integer> instances) {
        TestMethod method = step.method();
        boolean makes = method.name().equals("<init>");
        if (makes) {
            body.create(method.owner());
        } else if (!method.isStatic()) {
            body.code().visitVarInsn(Opcodes.ALOAD, instances.get(step.level()));
        }
        for (int index = 0; index < step.arguments().size(); index++) {
            Object argument = step.arguments().get(index);
            if (argument == Enclosing.INSTANCE) {
                body.code().visitVarInsn(Opcodes.ALOAD, instances.get(step.level() - 1));
            } else if (argument instanceof Type element) {
                body.constant(0);
                body.code().visitTypeInsn(Opcodes.ANEWARRAY, element.getInternalName());
            } else {
                HostValues.emit(body, argument, method.parameters()[index]);
            }
        }
        method.call(body);
        if (makes) {
            body.code().visitVarInsn(Opcodes.ASTORE, instances.get(step.level()));
        }
    }
}
