package dev.switchback.agent.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The methods whose answer depends on who holds a monitor. */
enum MonitorCall {
    /** {@code wait}, {@code notify} or {@code notifyAll}. They are final, so the class that a call names is no matter. */
    WAIT_SET,
    HOLDS_LOCK,
    GET_STATE;

    static boolean isNamed(String name) {
        return switch (name) {
            case "wait", "notify", "notifyAll", "holdsLock", "getState" -> true;
            default -> false;
        };
    }

    static @Nullable MonitorCall of(String name, String descriptor) {
        return switch (name.concat(descriptor)) {
            case "wait()V", "wait(J)V", "wait(JI)V", "notify()V", "notifyAll()V" -> WAIT_SET;
            case "holdsLock(Ljava/lang/Object;)Z" -> HOLDS_LOCK;
            case "getState()Ljava/lang/Thread$State;" -> GET_STATE;
            default -> null;
        };
    }

    static @Nullable MonitorCall of(int opcode, String name, String descriptor) {
        MonitorCall call = isNamed(name) ? of(name, descriptor) : null;
        return (opcode == Opcodes.INVOKESTATIC) == (call == HOLDS_LOCK) ? call : null;
    }
}
