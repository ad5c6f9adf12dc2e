package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import org.objectweb.asm.Opcodes;

/** An instruction of a method. */
public record Position(GuestMethod method, int pc) {
    /** The file and line. */
    public String source() {
        return method.source(pc);
    }

    /** Whether it is in a generated method or in the interpreter's own guest code, which the user has never seen. */
    public boolean isHidden() {
        return method.owner().has(Opcodes.ACC_SYNTHETIC)
                || method.owner().packageName().equals(Vm.GUEST_PACKAGE);
    }

    @Override
    public String toString() {
        return method + " (" + source() + ")";
    }
}
