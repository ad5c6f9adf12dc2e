package dev.switchback.bias.platform;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * {@code syscall(number, command, 0, 0)} from the C library. The foreign function API is reached by reflection, because
 * this code is compiled for Java 17.
 */
final class SystemCall implements IntUnaryOperator {
    /** The JDK generates a class at a handle's 128th call. That must not happen in a fence, short of stack or memory. */
    private static final int WARM_UP_CALLS = 200;

    private final MethodHandle syscall;
    private final long number;

    private SystemCall(MethodHandle syscall, long number) {
        this.syscall = syscall;
        this.number = number;
    }

    static SystemCall link(long number) {
        try {
            SystemCall call = new SystemCall(downcall(4), number);
            for (int i = 0; i < WARM_UP_CALLS; i++) {
                int unused = call.applyAsInt(HeavyFence.QUERY);
            }
            return call;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw new UnsupportedOperationException("membarrier cannot be linked: " + cause, failure);
        }
    }

    /** Links {@code long syscall(long, ...)} for that many {@code long} arguments in all. */
    static MethodHandle downcall(int arguments) throws ReflectiveOperationException {
        Class<?> linkerType = foreign("Linker");
        Class<?> layoutType = foreign("MemoryLayout");
        Class<?> descriptorType = foreign("FunctionDescriptor");
        Class<?> optionType = foreign("Linker$Option");

        Object linker = linkerType.getMethod("nativeLinker").invoke(null);
        Object library = linkerType.getMethod("defaultLookup").invoke(linker);
        Object address = ((Optional<?>)
                        foreign("SymbolLookup").getMethod("find", String.class).invoke(library, "syscall"))
                .orElseThrow();

        Object word = foreign("ValueLayout").getField("JAVA_LONG").get(null);
        Object descriptor = descriptorType
                .getMethod("of", layoutType, layoutType.arrayType())
                .invoke(null, word, repeat(layoutType, word, arguments));
        Object variadic = optionType.getMethod("firstVariadicArg", int.class).invoke(null, 1);
        return (MethodHandle) linkerType
                .getMethod("downcallHandle", foreign("MemorySegment"), descriptorType, optionType.arrayType())
                .invoke(linker, address, descriptor, repeat(optionType, variadic, 1));
    }

    static Class<?> foreign(String name) throws ClassNotFoundException {
        return Class.forName("java.lang.foreign." + name);
    }

    private static Object repeat(Class<?> type, Object element, int times) {
        Object[] array = (Object[]) Array.newInstance(type, times);
        Arrays.fill(array, element);
        return array;
    }

    @Override
    public int applyAsInt(int command) {
        try {
            return (int) (long) syscall.invokeExact(number, (long) command, 0L, 0L);
        } catch (Error error) {
            throw error;
        } catch (Throwable failure) {
            return -1;
        }
    }
}
