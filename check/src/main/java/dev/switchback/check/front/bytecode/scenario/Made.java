package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** An argument that a constructor or a static method makes, on the thread of the call that takes it. */
record Made(String text, Construction making) implements Argument {
    @Override
    public boolean fits(GuestClass parameter, Conversion allowed, GuestClasses classes) {
        Type type = emit(new MethodBuilder(MethodBuilder.newClass("Trial", List.of()), true, "trial", "()V"), classes);
        if (MethodBuilder.isReference(type)) {
            return classes.load(type).isSubtypeOf(parameter);
        }
        return Literal.widens(type.getDescriptor(), parameter.descriptor())
                || (allowed != Conversion.WIDENING
                        && classes.load(MethodBuilder.box(type)).isSubtypeOf(parameter));
    }

    /** If making it throws, the call has not begun. That exception is no answer of the call's. */
    @Override
    public void emit(MethodBuilder body, Type parameter, GuestClasses classes) {
        MethodVisitor code = body.code();
        Label start = new Label();
        Label failed = new Label();
        Label done = new Label();
        code.visitTryCatchBlock(start, failed, failed, "java/lang/Exception");
        code.visitLabel(start);
        body.convert(emit(body, classes), parameter);
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(failed);
        body.call(
                Opcodes.INVOKESTATIC,
                GuestClasses.GUEST_PACKAGE + "/Responses",
                "noAnswer",
                "(Ljava/lang/Exception;)Ljava/lang/Exception;");
        code.visitInsn(Opcodes.ATHROW);
        code.visitLabel(done);
    }

    private Type emit(MethodBuilder body, GuestClasses classes) {
        body.reserveStack(making.arguments().size() + 2);
        return making.emit(body, classes, null);
    }
}
