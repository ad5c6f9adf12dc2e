package dev.switchback.check.front.bytecode.loading;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Has the JDK take its time zones from the guest's {@code Locales}, where it would open their file. */
final class ZoneData {
    private static final List<String> FILES = List.of("java/io/File", "java/io/FileInputStream");

    private ZoneData() {}

    static void redirect(ClassNode type) {
        if (type.name.startsWith("sun/util/calendar/ZoneInfoFile")
                || type.name.equals("java/time/zone/TzdbZoneRulesProvider")) {
            type.methods.forEach(ZoneData::redirect);
        }
    }

    private static void redirect(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof TypeInsnNode made
                    && made.getOpcode() == Opcodes.NEW
                    && FILES.contains(made.desc)) {
                method.instructions.remove(made.getNext()); // its dup
                method.instructions.remove(made);
            } else if (instruction instanceof MethodInsnNode call && FILES.contains(call.owner)) {
                String opener = GuestClasses.GUEST_PACKAGE + "/Locales";
                method.instructions.set(
                        call,
                        call.owner.equals("java/io/File")
                                ? new InsnNode(Opcodes.POP2)
                                : new MethodInsnNode(Opcodes.INVOKESTATIC, opener, "zones", "()Ljava/io/InputStream;"));
            } else if ((instruction instanceof MethodInsnNode call && call.name.equals("javaHome"))
                    || (instruction instanceof FieldInsnNode field && FILES.contains(field.owner))) {
                method.instructions.set(instruction, new LdcInsnNode(""));
            }
        }
    }
}
