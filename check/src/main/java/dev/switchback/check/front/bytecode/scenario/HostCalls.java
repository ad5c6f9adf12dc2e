package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Compiles a scenario's calls for this JVM, so that they can be timed. They are resolved as for the checker, and then call the
 * same bytecode. A mistake in them is an {@link IllegalArgumentException}.
 */
public final class HostCalls {
    private static final String APPLY = "(Ljava/lang/Object;)Ljava/lang/Object;";

    /** Where the calls of a JDK class go. A user's are in that class's own package, since it need not be public. */
    private static final class OwnLoader extends ClassLoader {
        OwnLoader(ClassLoader parent) {
            super(parent);
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    /** Two instances may define classes in one package. */
    private static final AtomicInteger COMPILED = new AtomicInteger();

    private final ClassLoader loader;
    private final GuestClasses classes;
    private final ScriptedCall factory;
    private final GuestClass type;

    public HostCalls(ClassLoader loader, ScriptedCall factory) {
        this.loader = loader;
        this.factory = factory;
        classes = new GuestClasses(List.of(loader), false);
        MethodBuilder trial = new MethodBuilder(MethodBuilder.newClass("Trial", List.of()), true, "trial", "()V");
        try {
            type = classes.load(factory.emit(trial, classes, null));
        } catch (Unsupported unreadable) {
            throw new IllegalArgumentException(unreadable.getMessage(), unreadable);
        }
    }

    /** Returns what makes a new object, whatever its argument. */
    public Function<Object, Object> factory() {
        return compile(body -> body.convert(factory.emit(body, classes, null), MethodBuilder.OBJECT));
    }

    /** Returns what makes some calls on its argument. Each result goes to a sink, such as JMH's, which the array has second. */
    public Function<Object, Object> script(List<ScriptedCall> calls, Class<?> sink) {
        return compile(body -> {
            int pair = body.newLocal();
            body.parameter(0);
            body.code().visitTypeInsn(Opcodes.CHECKCAST, "[Ljava/lang/Object;");
            body.code().visitVarInsn(Opcodes.ASTORE, pair);
            element(body, pair, 0, type.name());
            body.code().visitVarInsn(Opcodes.ASTORE, 1);
            for (ScriptedCall call : calls) {
                element(body, pair, 1, Type.getInternalName(sink));
                Type result = call.emit(body, classes, type);
                if (result.getSort() == Type.VOID) {
                    body.code().visitInsn(Opcodes.POP);
                } else {
                    Type taken = MethodBuilder.isReference(result) ? MethodBuilder.OBJECT : result;
                    body.call(Opcodes.INVOKEVIRTUAL, Type.getInternalName(sink), "consume", "(" + taken + ")V");
                }
            }
            body.parameter(0);
        });
    }

    private static void element(MethodBuilder body, int array, int index, String className) {
        body.code().visitVarInsn(Opcodes.ALOAD, array);
        body.constant(index);
        body.code().visitInsn(Opcodes.AALOAD);
        body.code().visitTypeInsn(Opcodes.CHECKCAST, className);
    }

    @SuppressWarnings("unchecked") // the class is made to be one
    private Function<Object, Object> compile(Consumer<MethodBuilder> writer) {
        String prefix = type.isJdk() || type.packageName().isEmpty() ? "" : type.packageName() + "/";
        ClassNode node = MethodBuilder.newClass(
                prefix + "Timed$" + COMPILED.getAndIncrement(), List.of("java/util/function/Function"));
        node.version = Opcodes.V17;
        node.access |= Opcodes.ACC_PUBLIC;
        MethodBuilder constructor = new MethodBuilder(node, false, "<init>", "()V");
        constructor.code().visitVarInsn(Opcodes.ALOAD, 0);
        constructor.call(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V");
        constructor.returnValue();
        MethodBuilder body = new MethodBuilder(node, false, "apply", APPLY);
        writer.accept(body);
        body.returnValue();
        node.methods.get(1).instructions.forEach(this::link);
        ClassWriter bytes = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(bytes);
        try {
            Class<?> defined = type.isJdk()
                    ? new OwnLoader(loader).define(bytes.toByteArray())
                    : MethodHandles.privateLookupIn(
                                    Class.forName(type.javaName(), false, loader), MethodHandles.lookup())
                            .defineClass(bytes.toByteArray());
            return (Function<Object, Object>) defined.getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError refused) {
            throw new IllegalArgumentException("the calls cannot be compiled: " + refused, refused);
        }
    }

    /** The interpreter calls any method by its declaring class. A JVM needs one that is accessible, and to know its kind. */
    private void link(AbstractInsnNode instruction) {
        GuestClass declaring = instruction instanceof MethodInsnNode call ? classes.find(call.owner) : null;
        if (declaring != null && instruction instanceof MethodInsnNode call) {
            boolean isVirtual = call.getOpcode() == Opcodes.INVOKEVIRTUAL;
            GuestClass owner = isVirtual && type.isSubtypeOf(declaring) ? type : declaring;
            call.owner = owner.name();
            call.itf = owner.has(Opcodes.ACC_INTERFACE);
            call.setOpcode(isVirtual && call.itf ? Opcodes.INVOKEINTERFACE : call.getOpcode());
        }
    }
}
