package dev.switchback.agent.patch;

import dev.switchback.agent.monitor.Monitors;
import dev.switchback.agent.monitor.PrivateLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Writes {@code Monitors.mayBeOfChosenClass} for a choice of a few public classes of {@code java.base}. The JIT decides an
 * {@code instanceof} from a site's declared type, so a program's own monitors then lose their guards.
 */
final class TypeTests {
    /** More tests would take longer than looking the class up. */
    private static final int MAX_CLASSES = 8;

    /** Empty if the run time cannot name every class that has biased objects. */
    private final List<String> types = new ArrayList<>();

    TypeTests(JdkImage image, Set<String> chosen, boolean programHasChosen) {
        if (!programHasChosen
                && chosen.size() <= MAX_CLASSES
                && chosen.stream().allMatch(name -> canBeNamed(image, name))) {
            types.addAll(new TreeSet<>(chosen));
            types.add(Type.getInternalName(PrivateLock.class));
        }
    }

    private static boolean canBeNamed(JdkImage image, String name) {
        JdkImage.JdkClass entry = image.find(name);
        return entry != null
                && entry.module().equals("java.base")
                && entry.scan().is(Opcodes.ACC_PUBLIC);
    }

    /** Leaves every other method alone. The code has no branch, and so needs no frames. */
    void fillIn(String owner, MethodNode method) {
        if (types.isEmpty()
                || !owner.equals(Type.getInternalName(Monitors.class))
                || !method.name.equals("mayBeOfChosenClass")) {
            return;
        }
        method.instructions.clear();
        method.localVariables = null;
        method.instructions.add(new InsnNode(Opcodes.ICONST_0));
        for (String type : types) {
            method.instructions.add(new VarInsnNode(Opcodes.ALOAD, 0));
            method.instructions.add(new TypeInsnNode(Opcodes.INSTANCEOF, type));
            method.instructions.add(new InsnNode(Opcodes.IOR));
        }
        method.instructions.add(new InsnNode(Opcodes.IRETURN));
    }
}
