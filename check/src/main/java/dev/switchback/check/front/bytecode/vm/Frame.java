package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.Code;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import java.util.Arrays;

/** One activation of a method. A long or a double takes one place on the stack. A caller stays at its call. */
final class Frame {
    final GuestMethod method;
    final Code code;
    final Object[] locals;
    final Object[] stack;
    int pc;
    int sp;

    Frame(GuestMethod method) {
        this.method = method;
        code = method.code();
        locals = new Object[code.maxLocals()];
        stack = new Object[code.maxStack()];
        Arrays.fill(locals, Null.VALUE);
    }

    void push(Object value) {
        stack[sp++] = value;
    }

    Object pop() {
        return stack[--sp];
    }

    int popInt() {
        return (int) pop();
    }

    long popLong() {
        return (long) pop();
    }

    HeapObject popObject() {
        return HeapObject.of(pop());
    }

    Object[] pop(int count) {
        sp -= count;
        return Arrays.copyOfRange(stack, sp, sp + count);
    }

    static boolean isWide(Object value) {
        return value instanceof Long || value instanceof Double;
    }
}
