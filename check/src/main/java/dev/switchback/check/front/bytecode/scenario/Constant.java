package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * An enum constant or another static field. With its class in full it fits any parameter that Java would take it for.
 * Otherwise the parameter has to be of its enum.
 */
record Constant(String text) implements Argument {
    @Override
    public boolean fits(GuestClass parameter, Conversion allowed, GuestClasses classes) {
        GuestField field = field(parameter, classes);
        if (field == null) {
            return false;
        }
        Type type = Type.getType(field.descriptor());
        return MethodBuilder.isReference(type)
                ? classes.load(type).isSubtypeOf(parameter)
                : Literal.widens(field.descriptor(), parameter.descriptor())
                        || (allowed != Conversion.WIDENING
                                && classes.load(MethodBuilder.box(type)).isSubtypeOf(parameter));
    }

    @Override
    public void emit(MethodBuilder body, Type parameter, GuestClasses classes) {
        GuestField field = Objects.requireNonNull(field(classes.load(parameter), classes));
        body.code().visitFieldInsn(Opcodes.GETSTATIC, field.owner().name(), field.name(), field.descriptor());
        body.convert(Type.getType(field.descriptor()), parameter);
    }

    private @Nullable GuestField field(GuestClass parameter, GuestClasses classes) {
        int dot = text.lastIndexOf('.');
        String name = text.substring(dot + 1);
        GuestClass named = dot < 0 ? null : ClassNames.find(text.substring(0, dot), classes);
        if (named == null) {
            GuestField constant = parameter.declaredFields().get(name);
            return constant != null && (constant.access() & Opcodes.ACC_ENUM) != 0 ? constant : null;
        }
        GuestField field = named.findField(name);
        if (field == null || !field.isStatic()) {
            Stream<String> constants = named.staticFields().stream().map(GuestField::name);
            throw new IllegalArgumentException(named + " has no constant '" + name + "'"
                    + Spelling.suggest(name, constants, UnaryOperator.identity()));
        }
        return field;
    }
}
