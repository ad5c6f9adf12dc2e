package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** Who may use a member by reflection (JLS 6.6), with the JDK's packages closed as its modules declare. */
final class AccessRights {
    private static final String OVERRIDE = "override";

    private AccessRights() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/reflect/AccessibleObject")
                .uninitialized()
                .put("trySetAccessible", call -> mayOpen(call) && set(call, 1));
        for (String kind : List.of("Field", "Method", "Constructor")) {
            table.in("java/lang/reflect/" + kind).action("setAccessible", call -> {
                if (call.intValue(1) != 0 && !mayOpen(call)) {
                    throw new GuestError(
                            "reflect/InaccessibleObjectException",
                            "Unable to make a member of " + owner(call)
                                    + " accessible: its module does not open its package");
                }
                set(call, call.intValue(1));
            });
        }
    }

    /** Fills in what a new {@code Field}, {@code Method} or {@code Constructor} has in common with the others. */
    static HeapObject reflected(IntrinsicCall call, String kind, Object member, GuestClass owner, int modifiers) {
        HeapObject reflected =
                call.allocate("java/lang/reflect/" + kind).blank().withPayload(member);
        reflected.fill("clazz", call.mirror(owner));
        reflected.fill("modifiers", modifiers);
        reflected.fill(OVERRIDE, 0);
        reflected.fill("root", Null.VALUE);
        reflected.fill("genericInfo", Null.VALUE);
        return reflected;
    }

    /** Whether {@code setAccessible} has been called on argument 0. */
    static boolean isOverridden(IntrinsicCall call) {
        HeapObject member = call.object(0);
        int slot = member.type().field(OVERRIDE).slot();
        return isTrusted(call)
                || (int)
                                (isField(member)
                                        ? member.peek(slot)
                                        : call.vm().accesses().read(call.thread(), member, slot, Mode.PLAIN))
                        != 0;
    }

    /** Throws the guest's {@code IllegalAccessException} unless the caller may use the member in argument 0. */
    static void check(IntrinsicCall call) {
        if (!isOverridden(call)) {
            check(call, Objects.requireNonNull(call.thread().caller()), owner(call), modifiers(call));
        }
    }

    /** The same, for any class and any member. */
    static void check(IntrinsicCall call, GuestClass user, GuestClass owner, int modifiers) {
        boolean isPublicLookup = user.name().equals("java/lang/Object");
        boolean allowed = isPublicLookup
                ? isExported(owner) && (modifiers & Opcodes.ACC_PUBLIC) != 0
                : user.isJdk() || allows(user, owner, modifiers);
        if (!allowed && !call.vm().platform().isReleased()) {
            throw new GuestError(
                    "IllegalAccessException", "class " + user + " cannot access a member of class " + owner);
        }
    }

    /** Whether the caller may reach every member of a class, once it asks to. */
    static boolean isOpen(IntrinsicCall call, GuestClass type) {
        Module module = LoaderIntrinsics.moduleOf(type);
        String name = type.packageName().replace('/', '.');
        return module == null
                || isTrusted(call)
                || module.getDescriptor().opens().stream()
                        .anyMatch(
                                opens -> !opens.isQualified() && opens.source().equals(name));
    }

    private static boolean allows(GuestClass user, GuestClass owner, int modifiers) {
        if (user.nestHost().equals(owner.nestHost())) {
            return true;
        }
        if (user.packageName().equals(owner.packageName())) {
            return (modifiers & Opcodes.ACC_PRIVATE) == 0;
        }
        return isExported(owner)
                && ((modifiers & Opcodes.ACC_PUBLIC) != 0
                        || ((modifiers & Opcodes.ACC_PROTECTED) != 0 && user.isSubtypeOf(owner)));
    }

    private static boolean isExported(GuestClass type) {
        Module module = LoaderIntrinsics.moduleOf(type);
        return type.has(Opcodes.ACC_PUBLIC)
                && (module == null || module.isExported(type.packageName().replace('/', '.')));
    }

    private static boolean isTrusted(IntrinsicCall call) {
        GuestClass caller = call.thread().caller();
        return caller == null || caller.isJdk() || call.vm().platform().isReleased();
    }

    private static boolean mayOpen(IntrinsicCall call) {
        return isOpen(call, owner(call)) || (isExported(owner(call)) && (modifiers(call) & Opcodes.ACC_PUBLIC) != 0);
    }

    private static boolean set(IntrinsicCall call, int value) {
        HeapObject member = call.object(0);
        if (member.isUnobserved(call.thread())) {
            member.fill(OVERRIDE, value);
        } else if (!isField(member) && !isTrusted(call)) {
            int slot = member.type().field(OVERRIDE).slot();
            call.vm().accesses().write(call.thread(), member, slot, Mode.PLAIN, value);
        } else if ((int) member.peek(OVERRIDE) != value && !isTrusted(call)) {
            throw new Unsupported(
                    "calls setAccessible on a field that other threads can reach, which the checker does not model");
        }
        return true;
    }

    /** A field's access is an intrinsic's one step, so its flag cannot be another. */
    private static boolean isField(HeapObject member) {
        return member.type().name().endsWith("/Field");
    }

    private static GuestClass owner(IntrinsicCall call) {
        return (GuestClass) Objects.requireNonNull(
                HeapObject.of(call.object(0).peek("clazz")).payload());
    }

    private static int modifiers(IntrinsicCall call) {
        return (int) call.object(0).peek("modifiers");
    }
}
