package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A method or a constructor by its names, so that it means the same in every guest JVM. */
record TestMethod(String owner, String name, String descriptor, boolean isStatic) {
    static TestMethod of(GuestMethod method) {
        return new TestMethod(
                method.owner().name(), method.name(), method.descriptor(), method.has(Opcodes.ACC_STATIC));
    }

    Type[] parameters() {
        return Type.getArgumentTypes(descriptor);
    }

    /** Calls it on what the code has pushed, and drops its result. */
    void call(MethodBuilder body) {
        int opcode =
                isStatic ? Opcodes.INVOKESTATIC : name.equals("<init>") ? Opcodes.INVOKESPECIAL : Opcodes.INVOKEVIRTUAL;
        body.call(opcode, owner, name, descriptor);
        body.convert(Type.getReturnType(descriptor), Type.VOID_TYPE);
    }
}
