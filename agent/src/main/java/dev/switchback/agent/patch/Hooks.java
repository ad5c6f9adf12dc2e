package dev.switchback.agent.patch;

import dev.switchback.agent.boot.Agents;
import dev.switchback.agent.boot.BuildCheck;
import dev.switchback.agent.boot.Definitions;
import dev.switchback.agent.boot.Handles;
import dev.switchback.agent.boot.Reflections;
import dev.switchback.agent.boot.Startup;
import dev.switchback.agent.monitor.BiasedClasses;
import dev.switchback.agent.rewrite.ClassScan;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Every place at which the patched JDK calls the run time. None adds a branch, so the frames stay as they are. */
final class Hooks {
    private static final String INSTRUMENTATION = "sun/instrument/InstrumentationImpl";
    private static final String REFLECTION = "jdk/internal/reflect/Reflection";

    /** The first class that the JVM initializes once it has a thread, and the constants that {@code Unsafe} needs. */
    private static final String FIRST_CLASS = "java/lang/reflect/AccessibleObject";

    /** Has no hook, but has to be of the same JDK as {@code Throwable} for {@link BuildCheck} to make one. */
    private static final String ERROR = "java/lang/Error";

    /** {@link BuildCheck} can have this class initialized before the JVM has set what it would keep in a constant. */
    private static final String INITIALIZED_EARLY = "jdk/internal/util/ArraysSupport";

    private static final String LANG_ACCESS = "Ljdk/internal/access/JavaLangAccess;";

    private enum Place {
        /** At the start. A result replaces the first of the variables. */
        START,
        /** Before each return. The hook gets the returned value first, if there is one, and its result replaces that. */
        RETURN
    }

    /** A call of {@code hook} in a method of the JDK, with the variables in these slots. */
    private record Hook(String owner, String method, Place place, Method hook, List<Integer> slots) {
        Hook(String owner, String method, Place place, Class<?> declaring, String hook, Integer... slots) {
            this(owner, method, place, find(declaring, hook), List.of(slots));
        }
    }

    private static final List<Hook> ALL = List.of(
            new Hook(FIRST_CLASS, "<clinit>", Place.START, BuildCheck.class, "checkVersion"),
            new Hook("jdk/internal/misc/Unsafe", "<clinit>", Place.START, BuildCheck.class, "beforeUnsafe"),
            new Hook("jdk/internal/module/ModulePatcher", "<init>", Place.START, Startup.class, "otherPatches", 1),
            new Hook("jdk/internal/misc/VM", "initLevel(I)", Place.RETURN, Startup.class, "reached", 0),
            new Hook(REFLECTION, "filterFields", Place.START, Reflections.class, "withoutOurs", 1),
            new Hook(REFLECTION, "filterMethods", Place.START, Reflections.class, "withFlags", 1, 0),
            new Hook(REFLECTION + "Factory", "newMethodAccessor", Place.RETURN, Reflections.class, "divert", 1),
            new Hook(
                    "java/lang/invoke/MethodHandles$Lookup",
                    "getDirectMethodCommon",
                    Place.RETURN,
                    Handles.class,
                    "divert"),
            new Hook(INSTRUMENTATION, "<init>", Place.START, Agents.class, "arrive"),
            new Hook(INSTRUMENTATION, "transform(", Place.START, Agents.class, "beforeTransform", 6, 4),
            new Hook(INSTRUMENTATION, "transform(", Place.RETURN, Agents.class, "afterTransform", 2, 4),
            new Hook(INSTRUMENTATION, "redefineClasses(", Place.START, Agents.class, "beforeRedefine", 1),
            new Hook(
                    INSTRUMENTATION,
                    "appendToBootstrapClassLoaderSearch",
                    Place.START,
                    Agents.class,
                    "beforeAppend",
                    1));

    private static final Set<String> OWNERS = ALL.stream().map(Hook::owner).collect(Collectors.toSet());

    /** The native methods that define classes, and the one that reads the field in which the run time keeps its answer. */
    private static final Set<String> CALLS = Set.of("defineClass0", "defineClass1", "defineClass2", "getClassData");

    private final Set<Hook> installed = new HashSet<>();
    private final Set<String> diverted = new HashSet<>();

    /** Returns the class with its hooks, or null if it gets none. */
    byte @Nullable [] install(ClassScan scan, byte[] bytes) {
        String name = scan.name();
        if (name.equals(INITIALIZED_EARLY)) {
            return askingEachTime(bytes);
        }
        boolean hasCalls =
                (name.startsWith("java/lang/") || name.startsWith("jdk/internal/")) && scan.refersToAny(CALLS);
        if (!hasCalls && !OWNERS.contains(name)) {
            return name.equals(ERROR) ? bytes : null;
        }
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                if (node instanceof MethodInsnNode call && CALLS.contains(call.name)) {
                    divert(method, call);
                }
            }
            for (Hook hook : ALL) {
                if (hook.owner.equals(name) && (method.name + method.desc).startsWith(hook.method)) {
                    install(hook, method);
                }
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    /** Replaces each read of the constant by the call that its initializer makes. */
    private static byte @Nullable [] askingEachTime(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        if (type.fields.stream().noneMatch(field -> field.desc.equals(LANG_ACCESS))) {
            return null;
        }
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                if (node instanceof FieldInsnNode read
                        && read.getOpcode() == Opcodes.GETSTATIC
                        && read.desc.equals(LANG_ACCESS)) {
                    String secrets = "jdk/internal/access/SharedSecrets";
                    method.instructions.set(
                            read,
                            new MethodInsnNode(Opcodes.INVOKESTATIC, secrets, "getJavaLangAccess", "()" + LANG_ACCESS));
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    private void divert(MethodNode method, MethodInsnNode call) {
        if (call.owner.equals("java/lang/Class")) {
            method.instructions.insert(call, callOf(find(BiasedClasses.class, "withoutOurs")));
            diverted.add(call.name);
        } else if (call.owner.equals("java/lang/ClassLoader") || call.owner.equals("jdk/internal/misc/Unsafe")) {
            String receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? "" : "L" + call.owner + ";";
            String descriptor = "(" + receiver + call.desc.substring(1);
            String owner = Type.getInternalName(Definitions.class);
            method.instructions.set(
                    call, new MethodInsnNode(Opcodes.INVOKESTATIC, owner, call.name, descriptor, false));
            diverted.add(call.name);
        }
    }

    private void install(Hook hook, MethodNode method) {
        if (hook.place == Place.START) {
            InsnList code = codeOf(hook);
            if (hook.hook.getReturnType() != void.class) {
                code.add(new VarInsnNode(Opcodes.ASTORE, hook.slots.get(0)));
            }
            method.instructions.insert(code);
        } else {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                if (node instanceof InsnNode
                        && (node.getOpcode() == Opcodes.ARETURN || node.getOpcode() == Opcodes.RETURN)) {
                    method.instructions.insertBefore(node, codeOf(hook));
                }
            }
        }
        installed.add(hook);
    }

    private static InsnList codeOf(Hook hook) {
        InsnList code = new InsnList();
        Type[] parameters = Type.getArgumentTypes(hook.hook);
        int first = parameters.length - hook.slots.size();
        for (int index = 0; index < hook.slots.size(); index++) {
            code.add(new VarInsnNode(parameters[first + index].getOpcode(Opcodes.ILOAD), hook.slots.get(index)));
        }
        code.add(callOf(hook.hook));
        return code;
    }

    private static MethodInsnNode callOf(Method hook) {
        String owner = Type.getInternalName(hook.getDeclaringClass());
        return new MethodInsnNode(Opcodes.INVOKESTATIC, owner, hook.getName(), Type.getMethodDescriptor(hook), false);
    }

    private static Method find(Class<?> declaring, String name) {
        return Arrays.stream(declaring.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A hook that is missing would lose exclusion in silence, so a JDK that has no place for one is refused. */
    void checkAllInstalled(JdkImage image) {
        for (Hook hook : ALL) {
            boolean isOptional = hook.owner.equals(INSTRUMENTATION) && image.find(INSTRUMENTATION) == null;
            if (!installed.contains(hook) && !isOptional) {
                throw Relocation.unsupported(hook.owner + "." + hook.method);
            }
        }
        if (!diverted.equals(CALLS)) {
            throw Relocation.unsupported("call of each of " + CALLS);
        }
    }
}
