package dev.switchback.bias.platform;

import dev.switchback.bias.AsymmetricFence;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.locks.LockSupport;

/** A child JVM that prints its back end before and after a heavy fence. It can sandbox itself "early" or "late". */
final class FenceProbe {
    private FenceProbe() {}

    public static void main(String[] arguments) throws Throwable {
        if (arguments[0].equals("early")) {
            refuseMembarrier();
        }
        System.out.print(AsymmetricFence.backend());
        if (arguments[0].equals("late")) {
            refuseMembarrier();
        }
        Thread owner = new Thread(() -> {
            while (true) {
                LockSupport.park();
            }
        });
        owner.setDaemon(true);
        owner.start();
        AsymmetricFence.heavy(owner);
        System.out.print(" " + AsymmetricFence.backend());
    }

    /** Installs a seccomp filter on this thread that answers membarrier with EPERM. x86-64 only. */
    private static void refuseMembarrier() throws Throwable {
        long prctl = 157;
        ByteBuffer memory = ByteBuffer.allocateDirect(48).order(ByteOrder.nativeOrder());
        Class<?> segment = SystemCall.foreign("MemorySegment");
        long address = (long) segment.getMethod("address")
                .invoke(segment.getMethod("ofBuffer", java.nio.Buffer.class).invoke(null, memory));
        instruction(memory, 0x20, 0, 0); // load the number of the call
        instruction(memory, 0x15, 1, 324); // unless it is membarrier, skip one
        instruction(memory, 0x06, 0, 0x50001); // fail with EPERM
        instruction(memory, 0x06, 0, 0x7fff0000); // allow
        memory.putLong(4).putLong(address); // the program: its length and address

        MethodHandle syscall = SystemCall.downcall(6);
        long noNewPrivileges = (long) syscall.invokeExact(prctl, 38L, 1L, 0L, 0L, 0L);
        long filter = (long) syscall.invokeExact(prctl, 22L, 2L, address + 32, 0L, 0L);
        if (noNewPrivileges != 0 || filter != 0 || memory.hasRemaining()) {
            throw new IllegalStateException("cannot install the filter");
        }
    }

    private static void instruction(ByteBuffer memory, int code, int skipIfFalse, int operand) {
        memory.putShort((short) code).put((byte) 0).put((byte) skipIfFalse).putInt(operand);
    }
}
