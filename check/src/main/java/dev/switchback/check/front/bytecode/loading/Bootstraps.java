package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes code that runs a bootstrap method, as the JVM does when it links. A class initializer does that, once. */
final class Bootstraps {
    private static final String HANDLES = GuestClasses.GUEST_PACKAGE + "/Handles";
    private static final String PRIMITIVES = GuestClasses.GUEST_PACKAGE + "/Primitives";
    private static final Type HANDLE = Type.getObjectType("java/lang/invoke/MethodHandle");
    private static final Type METHOD_TYPE = Type.getObjectType("java/lang/invoke/MethodType");
    private static final String LINKED = "linked";

    private final GuestClass caller;
    private final ClassNode holder;
    private final MethodBuilder initializer;

    Bootstraps(GuestClass caller, ClassNode holder) {
        this.caller = caller;
        this.holder = holder;
        initializer = new MethodBuilder(holder, true, "<clinit>", "()V");
    }

    static Type typeOf(Object constant) {
        return constant instanceof ConstantDynamic dynamic
                ? Type.getType(dynamic.getDescriptor())
                : MethodBuilder.OBJECT;
    }

    /** Has the body push a dynamic constant, a method handle or a method type. */
    void constant(Object constant, MethodBuilder body) {
        keep(push(constant), body);
    }

    /** Has the body call the target of a call site. */
    void callSite(InvokeDynamicInsnNode site, MethodBuilder body) {
        bootstrap(site.bsm, site.name, Type.getMethodType(site.desc), List.of(site.bsmArgs));
        initializer.call(Opcodes.INVOKESTATIC, HANDLES, "targetOf", "(Ljava/lang/Object;)" + HANDLE);
        keep(HANDLE, body);
        for (int index = 0; index < Type.getArgumentCount(site.desc); index++) {
            body.parameter(index);
        }
        body.call(Opcodes.INVOKEVIRTUAL, HANDLE.getInternalName(), "invokeExact", site.desc);
    }

    private void keep(Type type, MethodBuilder body) {
        holder.fields.add(
                new FieldNode(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, LINKED, type.getDescriptor(), null, null));
        initializer.code().visitFieldInsn(Opcodes.PUTSTATIC, holder.name, LINKED, type.getDescriptor());
        initializer.returnValue();
        body.code().visitFieldInsn(Opcodes.GETSTATIC, holder.name, LINKED, type.getDescriptor());
    }

    /** Leaves the result as an object. The last parameter may collect the rest of the arguments. */
    private void bootstrap(Handle method, String name, Type type, List<Object> given) {
        List<Object> arguments = new ArrayList<>(List.of(name, type));
        arguments.addAll(given);
        List<Type> parameters = MethodBuilder.operands(method);
        Type last = parameters.get(parameters.size() - 1);
        int fixed = last.getSort() == Type.ARRAY ? parameters.size() - 2 : arguments.size();
        if (fixed < 0 || fixed > arguments.size() || (last.getSort() != Type.ARRAY && fixed != parameters.size() - 1)) {
            throw new Unsupported("has the bootstrap method " + method.getName() + ", whose parameters do not fit");
        }
        initializer.reserveStack(parameters.size() + 4);
        if (method.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            initializer.create(method.getOwner());
        }
        initializer.constant(Type.getObjectType(caller.name()));
        initializer.call(Opcodes.INVOKESTATIC, PRIMITIVES, "lookupIn", "(Ljava/lang/Class;)Ljava/lang/Object;");
        for (int index = 0; index < fixed; index++) {
            initializer.convert(push(arguments.get(index)), parameters.get(index + 1));
        }
        if (last.getSort() == Type.ARRAY) {
            Type element = Type.getType(last.getDescriptor().substring(1));
            initializer.array(
                    element,
                    arguments.subList(fixed, arguments.size()),
                    argument -> initializer.convert(push(argument), element));
        }
        initializer.call(method);
        initializer.convert(MethodBuilder.result(method), MethodBuilder.OBJECT);
    }

    private Type push(Object constant) {
        if (constant instanceof ConstantDynamic dynamic) {
            List<Object> arguments = new ArrayList<>();
            for (int index = 0; index < dynamic.getBootstrapMethodArgumentCount(); index++) {
                arguments.add(dynamic.getBootstrapMethodArgument(index));
            }
            bootstrap(dynamic.getBootstrapMethod(), dynamic.getName(), typeOf(dynamic), arguments);
            initializer.convert(MethodBuilder.OBJECT, typeOf(dynamic));
            return typeOf(dynamic);
        }
        if (constant instanceof Handle handle) {
            List.of(handle.getTag(), handle.getOwner(), handle.getName(), handle.getDesc())
                    .forEach(initializer::constant);
            initializer.call(
                    Opcodes.INVOKESTATIC, PRIMITIVES, "handleOf", "(I" + "Ljava/lang/String;".repeat(3) + ")" + HANDLE);
            return HANDLE;
        }
        if (constant instanceof Type type && type.getSort() == Type.METHOD) {
            initializer.constant(type.getDescriptor());
            initializer.call(Opcodes.INVOKESTATIC, PRIMITIVES, "methodTypeOf", "(Ljava/lang/String;)" + METHOD_TYPE);
            return METHOD_TYPE;
        }
        initializer.constant(constant);
        Type primitive = MethodBuilder.unboxed(Type.getInternalName(constant.getClass()));
        return primitive == null ? MethodBuilder.OBJECT : primitive;
    }
}
