package dev.switchback.check.bytecode.scenario;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.GuestClasses;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.MethodBuilder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A call of a constructor, by the name of its class. A dot or a dollar sign may lead to a nested class. */
record Construction(String className, List<Literal> arguments, List<Path> classPath) implements Call {
    @Override
    public String label(GuestClasses classes) {
        return className + (arguments.isEmpty() ? "" : Overloads.spell(arguments));
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        GuestClass type = find(classes);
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
                arguments);
        return Type.getType(type.descriptor());
    }

    private GuestClass find(GuestClasses classes) {
        StringBuilder name = new StringBuilder(className.replace('.', '/'));
        GuestClass type = classes.find(name.toString());
        while (type == null && name.lastIndexOf("/") >= 0) {
            name.setCharAt(name.lastIndexOf("/"), '$');
            type = classes.find(name.toString());
        }
        if (type == null) {
            throw new IllegalArgumentException("there is no class '" + className + "' in the JDK or on the class path"
                    + Spelling.suggest(className, ClassNames.list(classPath).stream(), ClassNames::lastPart));
        }
        return type;
    }
}
