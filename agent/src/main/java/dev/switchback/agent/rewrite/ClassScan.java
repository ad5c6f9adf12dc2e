package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * A first look at a class file, which every class of a program pays for. It reads the constant pool and the headers of the
 * methods, and decodes no instruction.
 */
public final class ClassScan {
    /** How the internal name of each class of the run time starts, once it is in the patch. */
    public static final String RUN_TIME_PREFIX = "java/lang/Switchback$";

    private static final int METHOD_TAG = 10;
    private static final int INTERFACE_METHOD_TAG = 11;

    /** Where the instructions start in a {@code Code} attribute, after its name, length and limits. */
    private static final int CODE_START = 14;

    final ClassReader reader;

    /** The methods that may lock an object or call a method of {@link MonitorCall}, as name and descriptor. */
    final Set<String> suspects = new HashSet<>();

    private boolean hasNativeMethod;
    private boolean hasSynchronizedNativeMethod;
    private boolean hasFields;

    /**
     * Reads a class file.
     *
     * @throws RuntimeException if it is so damaged, or so new, that the JVM will refuse it too
     */
    public ClassScan(byte[] bytes) {
        reader = new ClassReader(bytes);
        char[] buffer = new char[reader.getMaxStringLength()];
        List<Integer> calls = monitorCalls(buffer);
        int offset = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        int fields = reader.readUnsignedShort(offset);
        offset += 2;
        for (int index = 0; index < fields; index++) {
            boolean synthetic = (reader.readUnsignedShort(offset) & Opcodes.ACC_SYNTHETIC) != 0;
            hasFields |= synthetic && reader.readUTF8(offset + 2, buffer).equals(Names.BIAS);
            int attributes = reader.readUnsignedShort(offset + 6);
            offset += 8;
            for (; attributes > 0; attributes--) {
                offset += 6 + reader.readInt(offset + 2);
            }
        }
        int methods = reader.readUnsignedShort(offset);
        offset += 2;
        for (int index = 0; index < methods; index++) {
            offset = scanMethod(bytes, offset, calls, buffer);
        }
    }

    /** Returns the indexes of the constants that name a method of {@link MonitorCall}. */
    private List<Integer> monitorCalls(char[] buffer) {
        List<Integer> calls = new ArrayList<>();
        for (int index = 1; index < reader.getItemCount(); index++) {
            int member = memberOfMethod(index);
            if (member != 0) {
                String name = reader.readUTF8(member, buffer);
                if (MonitorCall.isNamed(name) && MonitorCall.of(name, reader.readUTF8(member + 2, buffer)) != null) {
                    calls.add(index);
                }
            }
        }
        return calls;
    }

    /** Returns where the name and descriptor of a constant are, or 0 if it does not refer to a method. */
    private int memberOfMethod(int index) {
        int item = reader.getItem(index);
        int tag = item == 0 ? 0 : reader.readByte(item - 1);
        return tag == METHOD_TAG || tag == INTERFACE_METHOD_TAG
                ? reader.getItem(reader.readUnsignedShort(item + 2))
                : 0;
    }

    private int scanMethod(byte[] bytes, int start, List<Integer> calls, char[] buffer) {
        int access = reader.readUnsignedShort(start);
        boolean isNative = (access & Opcodes.ACC_NATIVE) != 0;
        boolean locksThis = (access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STATIC)) == Opcodes.ACC_SYNCHRONIZED;
        hasNativeMethod |= isNative;
        hasSynchronizedNativeMethod |= isNative && locksThis;
        int offset = start + 8;
        for (int attributes = reader.readUnsignedShort(start + 6); attributes > 0; attributes--) {
            if (reader.readUTF8(offset, buffer).equals("Code")) {
                int from = offset + CODE_START;
                if (locksThis || mayUseMonitor(bytes, from, from + reader.readInt(from - 4), calls)) {
                    suspects.add(reader.readUTF8(start + 2, buffer).concat(reader.readUTF8(start + 4, buffer)));
                }
            }
            offset += 6 + reader.readInt(offset + 2);
        }
        return offset;
    }

    /** An operand can look like an instruction, which only costs a closer look. */
    private boolean mayUseMonitor(byte[] bytes, int from, int to, List<Integer> calls) {
        boolean anyCall = !calls.isEmpty();
        for (int offset = from; offset < to; offset++) {
            int opcode = bytes[offset] & 0xFF;
            if (opcode == Opcodes.MONITORENTER) {
                return true;
            }
            if (anyCall
                    && opcode >= Opcodes.INVOKEVIRTUAL
                    && opcode <= Opcodes.INVOKEINTERFACE
                    && offset + 2 < to
                    && calls.contains(reader.readUnsignedShort(offset + 1))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the class refers to a method, of any class, that has one of these names. */
    public boolean refersToAny(Set<String> methods) {
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int index = 1; index < reader.getItemCount(); index++) {
            int member = memberOfMethod(index);
            if (member != 0 && methods.contains(reader.readUTF8(member, buffer))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the internal name. */
    public String name() {
        return reader.getClassName();
    }

    /** Returns the internal name of the superclass, or null for {@code Object}. */
    public @Nullable String superName() {
        return reader.getSuperName();
    }

    /** Returns the internal names of the interfaces that the class itself names. */
    public List<String> interfaces() {
        return List.of(reader.getInterfaces());
    }

    /** Tells whether the class has any of these flags. */
    public boolean is(int flags) {
        return (reader.getAccess() & flags) != 0;
    }

    /** Returns the major version of the class file. */
    public int version() {
        return reader.readUnsignedShort(6);
    }

    /** Tells that this is neither part of the run time nor {@code Object}, whose calls of {@code wait} are the real ones. */
    public boolean isOfProgramOrJdk() {
        return !name().equals(Names.OBJECT) && !name().startsWith(RUN_TIME_PREFIX);
    }

    /** Tells whether any method may have to be rewritten. */
    public boolean mayUseMonitors() {
        return !suspects.isEmpty();
    }

    public boolean hasNativeMethod() {
        return hasNativeMethod;
    }

    public boolean hasSynchronizedNativeMethod() {
        return hasSynchronizedNativeMethod;
    }

    /** Tells whether the class has been given the two fields already. */
    boolean hasFields() {
        return hasFields;
    }
}
