package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** The code that jcstress would generate for a test. Its instance, its state and its result are constants of one class. */
final class StressCalls {
    private static final String HOLDER = "StressTest$Objects";
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String RUNNER = "StressTest$Actor";

    private final StressTest test;

    /** Two are equal only if they are the same, since the actors of two threads may have one name. */
    private record Code(String label, BiFunction<MethodBuilder, GuestClasses, Type> writer) implements ScriptedCall {
        @Override
        public String label(GuestClasses classes) {
            return label + "()";
        }

        @Override
        public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
            return writer.apply(body, classes);
        }
    }

    StressCalls(StressTest test) {
        this.test = test;
    }

    /** Makes the objects, and leaves the state. */
    ScriptedCall factory() {
        return new Code("new", (body, classes) -> {
            makeObjects(body, classes);
            return load(body, test.state());
        });
    }

    List<List<ScriptedCall>> actors() {
        return test.actors().stream().map(actor -> List.of(callOf(actor))).toList();
    }

    /** The arbiter, and then a call that returns the outcome. */
    List<ScriptedCall> after() {
        ScriptedCall outcome = new Code("outcome", (body, classes) -> {
            load(body, test.result());
            body.call(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "toString", "()Ljava/lang/String;");
            return Type.getType(String.class);
        });
        return Stream.concat(test.others().stream().map(this::callOf), Stream.of(outcome))
                .toList();
    }

    /** A whole test that starts the actor and sends the signal. It waits for the actor, or else only looks at it. */
    ScriptedCall termination(boolean waits) {
        return new Code("signal", (body, classes) -> {
            makeObjects(body, classes);
            ClassNode runner = MethodBuilder.newClass(RUNNER, List.of("java/lang/Runnable"));
            MethodBuilder run = new MethodBuilder(runner, false, "run", "()V");
            call(run, test.actors().get(0));
            run.returnValue();
            classes.define(runner, false);
            body.code().visitTypeInsn(Opcodes.NEW, RUNNER);
            body.call(
                    Opcodes.INVOKESTATIC,
                    Vm.GUEST_PACKAGE + "/TestRun",
                    "actor",
                    "(Ljava/lang/Runnable;)Ljava/lang/Thread;");
            body.code().visitFieldInsn(Opcodes.PUTSTATIC, HOLDER, "java/lang/Thread", OBJECT);
            load(body, "java/lang/Thread");
            body.call(Opcodes.INVOKEVIRTUAL, "java/lang/Thread", "start", "()V");
            call(body, test.others().get(0));
            load(body, "java/lang/Thread");
            body.constant(waits ? 1 : 0);
            body.call(
                    Opcodes.INVOKESTATIC,
                    Vm.GUEST_PACKAGE + "/TestRun",
                    "outcomeOf",
                    "(Ljava/lang/Thread;Z)Ljava/lang/String;");
            return Type.getType(String.class);
        });
    }

    private void makeObjects(MethodBuilder body, GuestClasses classes) {
        List<String> types = Stream.of(test.className(), test.state(), test.result())
                .filter(type -> !type.isEmpty())
                .distinct()
                .toList();
        ClassNode holder = MethodBuilder.newClass(HOLDER, List.of());
        Stream.concat(types.stream(), Stream.of("java/lang/Thread"))
                .forEach(type -> holder.fields.add(
                        new FieldNode(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, type, OBJECT, null, null)));
        classes.define(holder, false);
        for (String type : types) {
            body.create(type);
            body.call(Opcodes.INVOKESPECIAL, type, "<init>", "()V");
            body.code().visitFieldInsn(Opcodes.PUTSTATIC, HOLDER, type, OBJECT);
        }
    }

    private ScriptedCall callOf(TestMethod method) {
        return new Code(method.name(), (body, classes) -> {
            call(body, method);
            return Type.VOID_TYPE;
        });
    }

    private void call(MethodBuilder body, TestMethod method) {
        if (!method.isStatic()) {
            load(body, test.className());
        }
        Stream.of(method.parameters()).forEach(parameter -> load(body, parameter.getInternalName()));
        method.call(body);
    }

    private static Type load(MethodBuilder body, String type) {
        body.code().visitFieldInsn(Opcodes.GETSTATIC, HOLDER, type, OBJECT);
        return Type.getObjectType(type);
    }
}
