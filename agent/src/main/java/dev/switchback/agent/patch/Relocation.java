package dev.switchback.agent.patch;

import dev.switchback.agent.boot.Handles;
import dev.switchback.agent.internals.Calls;
import dev.switchback.agent.internals.Constants;
import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Jdk;
import dev.switchback.agent.internals.StandsFor;
import dev.switchback.agent.monitor.Monitors;
import dev.switchback.agent.monitor.Threads;
import dev.switchback.agent.rewrite.ClassScan;
import dev.switchback.bias.platform.Fences;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Copies into {@code java.base} every class of ours, and of ASM, that the patched JDK can reach. All go into the package
 * {@code java.lang}, under names that start with {@code Switchback$}: every module reads that package and every class
 * loader asks the boot loader for it, and a program's own copies of these libraries stay apart.
 */
final class Relocation extends Remapper {
    private static final List<String> ROOTS = List.of("dev/switchback/", "org/objectweb/");
    private static final String INTERNALS = packageOf(Jdk.class);
    private static final String MONITOR = packageOf(Monitors.class);
    private static final String OBSERVATION = "dev/switchback/observe/Observation";

    /** A constant has 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST_CONSTANT = 20_000;

    private final JdkImage image;
    private final Map<String, String> names = new HashMap<>();
    private final Deque<String> uncopied = new ArrayDeque<>();

    Relocation(JdkImage image) {
        super(Opcodes.ASM9);
        this.image = image;
    }

    static UnsupportedOperationException unsupported(String missing) {
        return new UnsupportedOperationException(
                "JDK " + JdkImage.version() + " is not supported: it has no " + missing.replace('/', '.'));
    }

    @Override
    public String map(String name) {
        if (!name.startsWith(ROOTS.get(0)) && !name.startsWith(ROOTS.get(1))) {
            return name;
        }
        return names.computeIfAbsent(name, this::relocate);
    }

    private String relocate(String name) {
        StandsFor standsFor = name.startsWith(INTERNALS) ? load(name).getAnnotation(StandsFor.class) : null;
        if (standsFor != null) {
            return standsFor.value();
        }
        uncopied.add(name);
        if (name.equals(Type.getInternalName(Handles.class))) {
            return "java/lang/invoke/Switchback$Handles";
        }
        int start = name.startsWith(MONITOR) ? MONITOR.length() : name.indexOf('/', name.indexOf('/') + 1) + 1;
        return ClassScan.RUN_TIME_PREFIX + name.substring(start).replace('/', '$');
    }

    /**
     * Makes a class of the JDK refer to the copies. It is marked as one of Java 17, so that any JDK gets far enough to say
     * that the patch is not its own.
     */
    byte[] link(byte[] bytes) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytes).accept(new ClassRemapper(writer, this), 0);
        byte[] linked = writer.toByteArray();
        boolean isPreview = linked[4] != 0;
        if (!isPreview && linked[7] > Opcodes.V17) {
            linked[7] = Opcodes.V17;
        }
        return linked;
    }

    /**
     * Copies all that the linked classes refer to, and all that that refers to.
     *
     * @param constants the text for each method of {@link Constants}
     */
    Map<String, byte[]> runTime(Map<String, String> constants, TypeTests tests) throws IOException {
        Map<String, byte[]> copies = new HashMap<>();
        while (!uncopied.isEmpty()) {
            String name = uncopied.remove();
            ClassNode type = new ClassNode();
            try (InputStream in = Relocation.class.getClassLoader().getResourceAsStream(name + ".class")) {
                new ClassReader(Objects.requireNonNull(in, name)).accept(type, 0);
            }
            for (MethodNode method : type.methods) {
                tests.fillIn(name, method);
                for (AbstractInsnNode node : method.instructions.toArray()) {
                    if (node instanceof MethodInsnNode call) {
                        linkCall(method.instructions, call, constants);
                    }
                }
                if (name.equals(Type.getInternalName(Fences.class)) && method.name.equals("light")) {
                    method.visitAnnotation(Type.getDescriptor(ForceInline.class), true);
                }
            }
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(new ClassRemapper(writer, this));
            copies.put(map(name), writer.toByteArray());
        }
        return copies;
    }

    private void linkCall(InsnList code, MethodInsnNode call, Map<String, String> constants) {
        if (call.owner.equals(Type.getInternalName(Jdk.class))) {
            code.set(call, realCall(call));
        } else if (call.owner.equals(Type.getInternalName(Constants.class))) {
            code.insert(call, textOf(Objects.requireNonNull(constants.get(call.name))));
            code.remove(call);
        } else if (call.owner.equals(OBSERVATION) && call.name.equals("current")) { // no explorer watches these copies
            code.set(call, new InsnNode(Opcodes.ACONST_NULL));
        } else if (call.owner.equals(OBSERVATION) && call.name.equals("unobserved")) {
            code.set(call, new MethodInsnNode(Opcodes.INVOKEINTERFACE, "java/lang/Runnable", "run", "()V"));
        } else if (call.owner.equals("java/lang/Thread") && call.name.equals("getId")) { // a program can override it
            String threads = Type.getInternalName(Threads.class);
            code.set(call, new MethodInsnNode(Opcodes.INVOKESTATIC, threads, "idOf", "(Ljava/lang/Thread;)J"));
        }
    }

    private static InsnList textOf(String text) {
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(text.substring(0, Math.min(text.length(), LONGEST_CONSTANT))));
        for (int start = LONGEST_CONSTANT; start < text.length(); start += LONGEST_CONSTANT) {
            code.add(new LdcInsnNode(text.substring(start, Math.min(text.length(), start + LONGEST_CONSTANT))));
            code.add(new MethodInsnNode(
                    Opcodes.INVOKEVIRTUAL, "java/lang/String", "concat", "(Ljava/lang/String;)Ljava/lang/String;"));
        }
        return code;
    }

    private MethodInsnNode realCall(MethodInsnNode call) {
        String owner = "";
        for (Method declared : Jdk.class.getMethods()) {
            if (declared.getName().equals(call.name)) {
                owner = declared.getAnnotation(Calls.class).value();
            }
        }
        MethodInsnNode real = new MethodInsnNode(Opcodes.INVOKESTATIC, owner, call.name, call.desc);
        if (owner.isEmpty()) {
            Type receiver = Type.getArgumentTypes(call.desc)[0];
            String descriptor =
                    "(" + call.desc.substring(1 + receiver.getDescriptor().length());
            real = new MethodInsnNode(Opcodes.INVOKEVIRTUAL, receiver.getInternalName(), call.name, descriptor);
        }
        checkExists(real.owner, real.name, mapMethodDesc(real.desc));
        return real;
    }

    private void checkExists(String owner, String name, String descriptor) {
        JdkImage.JdkClass entry = image.find(owner);
        ClassNode type = new ClassNode();
        if (entry != null) {
            new ClassReader(entry.bytes()).accept(type, ClassReader.SKIP_CODE);
        }
        if (type.methods.stream().noneMatch(method -> method.name.equals(name) && method.desc.equals(descriptor))) {
            throw unsupported(owner + "." + name + descriptor);
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name.replace('/', '.'), false, Relocation.class.getClassLoader());
        } catch (ClassNotFoundException impossible) {
            throw new LinkageError(name, impossible);
        }
    }

    private static String packageOf(Class<?> type) {
        return type.getPackageName().replace('.', '/') + '/';
    }
}
