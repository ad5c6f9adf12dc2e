package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Accesses;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Position;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a method of {@code VarHandle} or {@code Unsafe} does, as its name tells.
 *
 * @param answersWhether whether it returns its success, rather than the value before
 */
record AtomicOperation(Access.Kind kind, Mode mode, boolean answersWhether, boolean weak) {
    private static final String WEAK = "weakCompareAndSet";

    /** Takes a name without any word for a type. Returns null if it is none of these. */
    static @Nullable AtomicOperation parse(String name) {
        for (Mode mode : Mode.values()) {
            String suffix = mode.name().charAt(0) + mode.name().substring(1).toLowerCase(Locale.ROOT);
            if (name.endsWith(suffix)) {
                return of(name.substring(0, name.length() - suffix.length()), mode);
            }
        }
        return of(name, Set.of("get", "set", "put").contains(name) ? Mode.PLAIN : Mode.VOLATILE);
    }

    private static @Nullable AtomicOperation of(String stem, Mode mode) {
        Access.Kind kind = switch (stem) {
            case "get" -> Access.Kind.READ;
            case "set", "put" -> Access.Kind.WRITE;
            case "compareAndSet", WEAK, "compareAndExchange" -> Access.Kind.COMPARE_AND_SET;
            case "getAndSet" -> Access.Kind.SWAP;
            case "getAndAdd" -> Access.Kind.ADD;
            case "getAndBitwiseOr" -> Access.Kind.OR;
            case "getAndBitwiseAnd" -> Access.Kind.AND;
            case "getAndBitwiseXor" -> Access.Kind.XOR;
            default -> null;
        };
        return kind == null ? null : new AtomicOperation(kind, mode, stem.endsWith("ompareAndSet"), stem.equals(WEAK));
    }

    /** How many values follow the arguments that say where. */
    int operands() {
        return kind == Access.Kind.READ ? 0 : kind == Access.Kind.COMPARE_AND_SET ? 2 : 1;
    }

    /** Only numbers are added, and only whole numbers and booleans have bits. */
    boolean appliesTo(String descriptor) {
        return switch (kind) {
            case ADD -> "BCSIJFD".contains(descriptor);
            case OR, AND, XOR -> "BCSIJZ".contains(descriptor);
            default -> true;
        };
    }

    /** Returns a {@code Boolean} if it {@link #answersWhether}. */
    Object apply(IntrinsicCall call, HeapObject holder, int slot, List<Object> operands) {
        Accesses accesses = call.vm().accesses();
        if (kind == Access.Kind.READ) {
            return accesses.readExplicitly(call.thread(), holder, slot, mode);
        }
        if (weak && failsSpuriously(call)) {
            return false;
        }
        Object expected = kind == Access.Kind.COMPARE_AND_SET ? operands.get(0) : 0;
        Object before =
                accesses.modify(call.thread(), holder, slot, kind, mode, expected, operands.get(operands.size() - 1));
        call.thread().set(GuestThread.Counter.IN_WEAK_CAS, 0);
        return answersWhether ? before.equals(expected) : before;
    }

    /** Once in a call, and not for the JDK's own code, which always tries again. The choice is a step before the access. */
    private static boolean failsSpuriously(IntrinsicCall call) {
        GuestThread thread = call.thread();
        if (thread.count(GuestThread.Counter.WEAK_FAILURES) > 0
                || thread.count(GuestThread.Counter.IN_WEAK_CAS) > 0
                || isForTheJdk(thread)) {
            return false;
        }
        boolean fails = call.vm().accesses().choose(thread, Access.Kind.WEAK_FAILURE, 2) == 1;
        thread.set(fails ? GuestThread.Counter.WEAK_FAILURES : GuestThread.Counter.IN_WEAK_CAS, 1);
        return fails;
    }

    private static boolean isForTheJdk(GuestThread thread) {
        return thread.stack().stream()
                .map(Position::method)
                .takeWhile(method -> method.owner().isJdk())
                .anyMatch(method -> !method.name().startsWith(WEAK));
    }
}
