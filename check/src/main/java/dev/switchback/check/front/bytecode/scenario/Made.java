package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.List;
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

    @Override
    public void emit(MethodBuilder body, Type parameter, GuestClasses classes) {
        body.convert(emit(body, classes), parameter);
    }

    private Type emit(MethodBuilder body, GuestClasses classes) {
        body.reserveStack(making.arguments().size() + 2);
        return making.emit(body, classes, null);
    }
}
