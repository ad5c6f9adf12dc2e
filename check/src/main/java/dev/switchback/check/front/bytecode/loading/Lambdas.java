package dev.switchback.check.front.bytecode.loading;

import java.util.Iterator;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Generates the class of a lambda or a method reference, as {@code LambdaMetafactory} would. */
final class Lambdas {
    private static final int SERIALIZABLE = 1;
    private static final int MARKERS = 2;
    private static final int BRIDGES = 4;

    private final ClassNode type;
    private final InvokeDynamicInsnNode site;
    private final Type[] captured;

    private Lambdas(ClassNode type, InvokeDynamicInsnNode site) {
        this.type = type;
        this.site = site;
        captured = Type.getArgumentTypes(site.desc);
    }

    /** Fills in the class, and the method that makes an instance from the captured values. */
    static void generate(ClassNode type, MethodBuilder factory, InvokeDynamicInsnNode site) {
        Lambdas lambda = new Lambdas(type, site);
        type.interfaces.add(Type.getReturnType(site.desc).getInternalName());
        lambda.implement((Type) site.bsmArgs[0]);
        if (site.bsm.getName().equals("altMetafactory")) {
            lambda.addExtras(
                    List.of(site.bsmArgs).subList(3, site.bsmArgs.length).iterator());
        }
        lambda.instantiate(factory);
    }

    private void addExtras(Iterator<Object> extras) {
        int flags = (int) extras.next();
        if ((flags & SERIALIZABLE) != 0) {
            type.interfaces.add("java/io/Serializable");
        }
        for (int left = (flags & MARKERS) != 0 ? (int) extras.next() : 0; left > 0; left--) {
            type.interfaces.add(((Type) extras.next()).getInternalName());
        }
        for (int left = (flags & BRIDGES) != 0 ? (int) extras.next() : 0; left > 0; left--) {
            implement((Type) extras.next());
        }
    }

    private void instantiate(MethodBuilder factory) {
        if (captured.length == 0) {
            String descriptor = MethodBuilder.OBJECT.getDescriptor();
            type.fields.add(new FieldNode(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "only", descriptor, null, null));
            MethodBuilder initializer = new MethodBuilder(type, true, "<clinit>", "()V");
            initializer.code().visitTypeInsn(Opcodes.NEW, type.name);
            initializer.code().visitFieldInsn(Opcodes.PUTSTATIC, type.name, "only", descriptor);
            initializer.returnValue();
            factory.code().visitFieldInsn(Opcodes.GETSTATIC, type.name, "only", descriptor);
            return;
        }
        factory.code().visitTypeInsn(Opcodes.NEW, type.name);
        for (int i = 0; i < captured.length; i++) {
            type.fields.add(new FieldNode(Opcodes.ACC_FINAL, "arg" + i, captured[i].getDescriptor(), null, null));
            factory.code().visitInsn(Opcodes.DUP);
            factory.parameter(i);
            factory.code().visitFieldInsn(Opcodes.PUTFIELD, type.name, "arg" + i, captured[i].getDescriptor());
        }
    }

    private void implement(Type erased) {
        Handle target = (Handle) site.bsmArgs[1];
        Type exact = (Type) site.bsmArgs[2];
        List<Type> operands = MethodBuilder.operands(target);
        MethodBuilder body = new MethodBuilder(type, false, site.name, erased.getDescriptor());
        if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            body.create(target.getOwner());
        }
        for (int i = 0; i < captured.length; i++) {
            body.code().visitVarInsn(Opcodes.ALOAD, 0);
            body.code().visitFieldInsn(Opcodes.GETFIELD, type.name, "arg" + i, captured[i].getDescriptor());
        }
        Type[] parameters = exact.getArgumentTypes();
        for (int i = 0; i < parameters.length; i++) {
            body.convert(body.parameter(i), parameters[i]);
            body.convert(parameters[i], operands.get(captured.length + i));
        }
        body.call(target);
        body.convert(MethodBuilder.result(target), erased.getReturnType());
        body.returnValue();
    }
}
