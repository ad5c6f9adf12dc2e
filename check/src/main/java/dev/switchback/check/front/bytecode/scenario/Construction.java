package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A call of a constructor or of a static factory, by the name of its class. */
record Construction(String className, List<Argument> arguments, List<Path> classPath) implements ScriptedCall {
    @Override
    public String label(GuestClasses classes) {
        return className + (arguments.isEmpty() ? "" : Overloads.spell(arguments));
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        GuestClass type = ClassNames.find(className, classes);
        if (type == null) {
            return emitFactory(body, classes);
        }
        if (type.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM)) {
            throw new IllegalArgumentException(
                    type + " is abstract, an interface or an enum; name a class that can be made");
        }
        List<GuestMethod> constructors = type.declaredMethods().values().stream()
                .filter(method -> method.name().equals("<init>")
                        && !method.has(Opcodes.ACC_SYNTHETIC)
                        && (method.has(Opcodes.ACC_PUBLIC) || !type.isJdk()))
                .toList();
        if (constructors.isEmpty()) {
            throw new IllegalArgumentException(type + " has no public constructor");
        }
        body.create(type.name());
        Overloads.call(
                body,
                Opcodes.INVOKESPECIAL,
                Overloads.choose(type.shortName(), constructors, arguments, classes),
                arguments,
                classes);
        return Type.getType(type.descriptor());
    }

    private Type emitFactory(MethodBuilder body, GuestClasses classes) {
        int dot = className.lastIndexOf('.');
        GuestClass owner = dot < 0 ? null : ClassNames.find(className.substring(0, dot), classes);
        if (owner == null || Character.isUpperCase(className.charAt(Math.min(dot + 1, className.length() - 1)))) {
            throw new IllegalArgumentException("there is no class '" + className + "' in the JDK or on the class path"
                    + Spelling.suggest(className, ClassNames.list(classPath).stream(), ClassNames::lastPart));
        }
        Type result = new NamedCall(className, arguments).emit(body, classes, null);
        if (result.getSort() == Type.VOID) {
            throw new IllegalArgumentException(className + " returns nothing, so it makes no object");
        }
        return result;
    }

    /** The class, if it is named without arguments and is not meant to have instances. */
    @Nullable
    GuestClass asUtility(GuestClasses classes) {
        GuestClass type = arguments.isEmpty() ? ClassNames.find(className, classes) : null;
        if (type == null) {
            return null;
        }
        GuestMethod constructor = type.declaredMethods().get("<init>()V");
        return constructor == null || constructor.has(Opcodes.ACC_PRIVATE) || type.has(Opcodes.ACC_ABSTRACT)
                ? type
                : null;
    }
}
