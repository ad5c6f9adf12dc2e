package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.vm.Platform;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;

/**
 * A user's replacements for methods that the checker cannot run. Those of a class {@code a.b.C} are the static methods of
 * {@code switchback.models.a.b.C} with the same names, results and parameters, after the receiver if there is one.
 */
final class UserModels {
    private static final String PACKAGE = "switchback/models/";

    private final GuestClasses classes;
    private final Platform platform;
    private final Map<GuestClass, Optional<GuestClass>> models = new HashMap<>();

    UserModels(GuestClasses classes, Platform platform) {
        this.classes = classes;
        this.platform = platform;
    }

    /** Notes a replacement that it finds, for the verdict's assumptions. */
    Optional<GuestMethod> replacing(GuestMethod method) {
        GuestClass owner = method.owner();
        if (owner.has(Opcodes.ACC_SYNTHETIC) || owner.isLibrary() || platform.isReleased()) {
            return Optional.empty();
        }
        String name =
                method.name().equals("<init>") ? "init" : method.name().equals("<clinit>") ? "clinit" : method.name();
        String signature = name + "(" + (method.has(Opcodes.ACC_STATIC) ? "" : owner.descriptor())
                + method.descriptor().substring(1);
        Optional<GuestMethod> found = models.computeIfAbsent(
                        owner, same -> Optional.ofNullable(classes.find(PACKAGE + owner.name())))
                .map(model -> model.declaredMethods().get(signature))
                .filter(replacement -> replacement.has(Opcodes.ACC_STATIC));
        found.ifPresent(replacement -> platform.replaced().add(method.toString()));
        return found;
    }
}
