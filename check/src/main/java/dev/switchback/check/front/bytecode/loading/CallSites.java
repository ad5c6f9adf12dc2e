package dev.switchback.check.front.bytecode.loading;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Turns each {@code invokedynamic} into a static method. Those that javac emits need no bootstrap method. */
public final class CallSites {
    private static final String BUILDER = "java/lang/StringBuilder";
    private static final String OBJECTS = "java/util/Objects";

    private final InvokeDynamicInsnNode site;
    private final MethodBuilder body;
    private final MethodVisitor code;

    private CallSites(InvokeDynamicInsnNode site, MethodBuilder body) {
        this.site = site;
        this.body = body;
        code = body.code();
    }

    /** Generates the method that the instruction at {@code pc} stands for. */
    public static GuestMethod link(GuestClasses classes, GuestMethod caller, int pc) {
        if (caller.code().instruction(pc) instanceof LdcInsnNode load) {
            return linkConstant(classes, caller, load.cst);
        }
        InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) caller.code().instruction(pc);
        ClassNode type = newClass(caller, pc);
        CallSites generator = new CallSites(site, new MethodBuilder(type, true, "call site", site.desc));
        switch (site.bsm.getOwner()) {
            case "java/lang/invoke/LambdaMetafactory" -> Lambdas.generate(type, generator.body, site);
            case "java/lang/invoke/StringConcatFactory" -> generator.concatenate();
            case "java/lang/runtime/ObjectMethods" -> generator.recordMethod(caller.owner());
            case "java/lang/runtime/SwitchBootstraps" -> generator.patternSwitch();
            default -> new Bootstraps(caller.owner(), type).callSite(site, generator.body);
        }
        generator.body.returnValue();
        return classes.define(type, caller.owner().isJdk()).method("call site" + site.desc);
    }

    /** Whether an instruction loads a constant that has to be linked. */
    public static boolean loadsLinkedConstant(AbstractInsnNode instruction) {
        return instruction instanceof LdcInsnNode load
                && (load.cst instanceof ConstantDynamic
                        || load.cst instanceof Handle
                        || (load.cst instanceof Type type && type.getSort() == Type.METHOD));
    }

    private static GuestMethod linkConstant(GuestClasses classes, GuestMethod caller, Object constant) {
        String name = caller.owner().name() + "$$Constant$" + constant;
        String descriptor = "()" + Bootstraps.typeOf(constant).getDescriptor();
        GuestClass known = classes.generated(name);
        if (known == null) { // a class has each constant once
            ClassNode type = MethodBuilder.newClass(name, List.of());
            MethodBuilder body = new MethodBuilder(type, true, "constant", descriptor);
            new Bootstraps(caller.owner(), type).constant(constant, body);
            body.returnValue();
            known = classes.define(type, caller.owner().isJdk());
        }
        return known.method("constant" + descriptor);
    }

    private static ClassNode newClass(GuestMethod caller, int pc) {
        int ordinal = List.copyOf(caller.owner().declaredMethods().values()).indexOf(caller);
        return MethodBuilder.newClass(caller.owner().name() + "$$Lambda$" + ordinal + "_" + pc, List.of());
    }

    private void concatenate() {
        String recipe =
                site.bsmArgs.length > 0 ? (String) site.bsmArgs[0] : "\1".repeat(Type.getArgumentCount(site.desc));
        beginText();
        int parameter = 0;
        int constant = 1;
        for (String part : recipe.split("(?=[\1\2])|(?<=[\1\2])", -1)) {
            if (part.equals("\1")) {
                append(body.parameter(parameter++));
            } else if (!part.isEmpty()) {
                append(part.equals("\2") ? site.bsmArgs[constant++].toString() : part);
            }
        }
        endText();
    }

    private void recordMethod(GuestClass record) {
        List<Handle> components =
                Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        switch (site.name) {
            case "toString" -> {
                beginText();
                append(record.simpleName() + "[");
                for (int i = 0; i < components.size(); i++) {
                    append((i == 0 ? "" : ", ") + components.get(i).getName() + "=");
                    append(component(0, components.get(i)));
                }
                append("]");
                endText();
            }
            case "hashCode" -> {
                body.constant(0);
                for (Handle component : components) {
                    body.constant(31);
                    code.visitInsn(Opcodes.IMUL);
                    body.convert(component(0, component), MethodBuilder.OBJECT);
                    body.call(Opcodes.INVOKESTATIC, OBJECTS, "hashCode", "(Ljava/lang/Object;)I");
                    code.visitInsn(Opcodes.IADD);
                }
            }
            default -> recordEquals(record, components);
        }
    }

    private void recordEquals(GuestClass record, List<Handle> components) {
        Label unequal = new Label();
        body.parameter(1);
        code.visitTypeInsn(Opcodes.INSTANCEOF, record.name());
        code.visitJumpInsn(Opcodes.IFEQ, unequal);
        for (Handle component : components) {
            body.convert(component(0, component), MethodBuilder.OBJECT);
            body.convert(component(1, component), MethodBuilder.OBJECT);
            callEquals();
            code.visitJumpInsn(Opcodes.IFEQ, unequal);
        }
        body.constant(1);
        body.returnValue();
        code.visitLabel(unequal);
        body.constant(0);
    }

    private Type component(int parameter, Handle getter) {
        body.parameter(parameter);
        code.visitFieldInsn(Opcodes.GETFIELD, getter.getOwner(), getter.getName(), getter.getDesc());
        return Type.getType(getter.getDesc());
    }

    /** Gives -1 for null, or else the first label from the restart index on that matches. */
    private void patternSwitch() {
        Label next = new Label();
        selector();
        code.visitJumpInsn(Opcodes.IFNONNULL, next);
        for (int i = 0; i < site.bsmArgs.length; i++) {
            body.constant(i - 1);
            body.returnValue();
            code.visitLabel(next);
            next = new Label();
            body.parameter(1);
            body.constant(i);
            code.visitJumpInsn(Opcodes.IF_ICMPGT, next);
            match(site.bsmArgs[i]);
            code.visitJumpInsn(Opcodes.IFEQ, next);
        }
        body.constant(site.bsmArgs.length - 1);
        body.returnValue();
        code.visitLabel(next);
        body.constant(site.bsmArgs.length);
    }

    /** Pushes what is switched on, in a box if it is a primitive, and returns its own type. */
    private Type selector() {
        Type type = body.parameter(0);
        if (!MethodBuilder.isReference(type)) {
            body.convert(type, MethodBuilder.OBJECT);
        }
        return type;
    }

    private void match(Object label) {
        Type selector = selector();
        if (label instanceof ConstantDynamic primitive
                && primitive.getBootstrapMethod().getName().equals("primitiveClass")) {
            if (!primitive.getName().equals(selector.getDescriptor())) {
                throw new Unsupported("switches on a pattern that converts to another primitive type");
            }
            code.visitTypeInsn(Opcodes.INSTANCEOF, MethodBuilder.box(selector).getInternalName());
        } else if (label instanceof Type type && MethodBuilder.isReference(type)) {
            code.visitTypeInsn(Opcodes.INSTANCEOF, type.getInternalName());
        } else if (label instanceof String constant && site.name.equals("enumSwitch")) {
            matchConstant(selector.getInternalName(), constant);
        } else if (label instanceof ConstantDynamic enumDesc
                && enumDesc.getDescriptor().endsWith("EnumDesc;")) {
            ConstantDynamic classDesc = (ConstantDynamic) enumDesc.getBootstrapMethodArgument(1);
            matchConstant(
                    classDesc.getBootstrapMethodArgument(1).toString().replace('.', '/'),
                    enumDesc.getBootstrapMethodArgument(2).toString());
        } else if (label instanceof String) {
            body.constant(label);
            callEquals();
        } else if (label instanceof Integer) {
            body.constant(label);
            body.call(
                    Opcodes.INVOKESTATIC,
                    GuestClasses.GUEST_PACKAGE + "/Language",
                    "matches",
                    "(Ljava/lang/Object;I)Z");
        } else {
            throw new Unsupported("switches on the pattern " + label);
        }
    }

    private void matchConstant(String enumeration, String constant) {
        code.visitFieldInsn(Opcodes.GETSTATIC, enumeration, constant, "L" + enumeration + ";");
        callEquals();
    }

    private void callEquals() {
        body.call(Opcodes.INVOKESTATIC, OBJECTS, "equals", "(Ljava/lang/Object;Ljava/lang/Object;)Z");
    }

    private void beginText() {
        body.create(BUILDER);
        body.call(Opcodes.INVOKESPECIAL, BUILDER, "<init>", "()V");
    }

    private void append(String text) {
        body.constant(text);
        append(MethodBuilder.OBJECT);
    }

    private void append(Type type) {
        Type taken = switch (type.getSort()) {
            case Type.BYTE, Type.SHORT -> Type.INT_TYPE;
            case Type.ARRAY, Type.OBJECT -> MethodBuilder.OBJECT;
            default -> type;
        };
        body.call(Opcodes.INVOKEVIRTUAL, BUILDER, "append", "(" + taken + ")L" + BUILDER + ";");
    }

    private void endText() {
        body.call(Opcodes.INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;");
    }
}
