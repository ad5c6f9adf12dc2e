package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockKind;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts values, locations and accesses into words, for one story. */
final class Wording {
    private static final int MAX_PATH = 4;

    private final Map<HeapObject, String> names = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** The object whose fields need no prefix. */
    private final @Nullable HeapObject target;

    private final Function<HeapObject, @Nullable String> threadNames;

    Wording(HeapObject target, Set<Location> written) {
        this(
                Map.of(target, "this"),
                written,
                thread -> thread.payload() instanceof Heap.ThreadNumber given ? "p" + given.number() : null);
    }

    /** Objects that the named ones lead to, through fields and elements that are never written, are named by that way. */
    Wording(Map<HeapObject, String> named, Set<Location> written, Function<HeapObject, @Nullable String> threadNames) {
        this.threadNames = threadNames;
        named.forEach((object, name) -> {
            if (constant(object) == null && !names.containsValue(name)) {
                names.put(object, name);
            }
        });
        target = named.keySet().stream()
                .filter(object -> "this".equals(names.get(object)))
                .findFirst()
                .orElse(null);
        List<HeapObject> level =
                named.keySet().stream().filter(names::containsKey).toList();
        for (int depth = 0; depth < MAX_PATH; depth++) {
            List<HeapObject> deeper = new ArrayList<>();
            for (HeapObject holder : level) {
                for (int i = 0; i < holder.length(); i++) {
                    Location location = new Location(holder, GuestClass.HEADER + i);
                    if (location.initial() instanceof HeapObject held
                            && isFixed(location, written)
                            && !names.containsKey(held)
                            && constant(held) == null) {
                        names.put(held, location(location));
                        deeper.add(held);
                    }
                }
            }
            level = deeper;
        }
    }

    private static boolean isFixed(Location location, Set<Location> written) {
        GuestField field = location.field();
        return field != null
                ? field.isFinal() || (!field.owner().isJdk() && !written.contains(location))
                : !written.contains(location);
    }

    /** A method as its source has it. Kotlin's compiler adds to the names of lambdas, accessors and internal members. */
    static String method(GuestMethod method) {
        String name = method.name().equals("<init>")
                ? "new"
                : method.name().replaceFirst("^(lambda|access)\\$", "").replaceFirst("\\$.*", "");
        return owner(method.owner()) + name;
    }

    /** Kotlin keeps what a file declares outside of classes in a class that the source does not name. */
    private static String owner(GuestClass type) {
        return type.sourceFile().equals(type.shortName().replaceFirst("Kt$", ".kt")) ? "" : type.shortName() + ".";
    }

    /** Compilers mark a captured variable, and Kotlin's also a delegated or an atomic property. */
    private static String name(GuestField field) {
        return field.name().replaceFirst("^(val)?\\$", "").replaceFirst("\\$(delegate|volatile)$", "");
    }

    String location(Location location) {
        HeapObject holder = location.holder();
        GuestField field = location.field();
        if (location.slot() < GuestClass.HEADER && LockKind.of(holder) != null) {
            return lock(location);
        }
        if (location.slot() < GuestClass.HEADER) {
            return "the " + (location.slot() == HeapObject.MONITOR ? "monitor" : "wait set") + " of " + object(holder);
        }
        if (field == null) {
            return object(holder) + "[" + (location.slot() - GuestClass.HEADER) + "]";
        }
        if (field.isStatic()) {
            return location.isClock() ? "the clock" : owner(field.owner()) + name(field);
        }
        if (holder == target) {
            return name(field);
        }
        boolean wrapper = field.owner().name().startsWith("java/util/concurrent/atomic/Atomic")
                && (field.name().equals("value") || field.name().equals("array"));
        return object(holder)
                + (wrapper || field.owner().name().startsWith("kotlin/jvm/internal/Ref$") ? "" : "." + name(field));
    }

    String value(Location location, Object value) {
        GuestField field = location.field();
        if (location.slot() == HeapObject.MONITOR) {
            return (int) value == 0
                    ? "free"
                    : LockKind.of(location.holder()) != null ? "held" : "p" + ((int) value - 1);
        }
        if (location.slot() == HeapObject.WAITERS) {
            return isOfLockModel(location)
                    ? value.toString()
                    : BitSet.valueOf(new long[] {(int) value}).toString();
        }
        return value instanceof HeapObject object
                ? object(object)
                : primitive(
                        value,
                        field != null
                                ? field.descriptor()
                                : location.holder().type().component().descriptor());
    }

    private static String primitive(Object value, String descriptor) {
        return switch (descriptor) {
            case "Z" -> String.valueOf((int) value != 0);
            case "C" -> "'" + (char) (int) value + "'";
            default -> value == HeapObject.MISSING ? "an unshared object" : value.toString();
        };
    }

    String object(HeapObject object) {
        String constant = constant(object);
        return constant != null
                ? constant
                : names.computeIfAbsent(object, same -> {
                    String type = object.type().has(Opcodes.ACC_SYNTHETIC)
                            ? "lambda"
                            : object.type().shortName();
                    return type + "#" + counts.merge(type, 1, Integer::sum);
                });
    }

    /** The text of what is known by its value, or else null. */
    private @Nullable String constant(HeapObject object) {
        Type primitive = MethodBuilder.unboxed(object.type().name());
        if (primitive != null) {
            return primitive(object.peek("value"), primitive.getDescriptor());
        }
        if (object.type().isA("java/lang/Thread")) {
            return threadNames.apply(object);
        }
        if (object.payload() instanceof GuestClass type) {
            return object.type().isJdk() ? type.shortName() + ".class" : "the initialization of " + type.shortName();
        }
        if (object.type().name().equals("java/lang/String")) {
            return '"' + Heap.text(object) + '"';
        }
        boolean isEnum = object.type().has(Opcodes.ACC_ENUM)
                && object.length() > 0
                && object.peek(GuestClass.HEADER) instanceof HeapObject;
        return isEnum ? Heap.text(object.peek(GuestClass.HEADER)) : null; // the first field of Enum is its name
    }

    /** Returns null for a step that says nothing. The result is the value read or the option chosen. */
    @Nullable
    String access(Access access, Object result) {
        Location location = access.location();
        if (location == null) {
            return switch (access.kind()) {
                case FENCE ->
                    switch (access.mode()) {
                        case ACQUIRE -> "acquire fence";
                        case RELEASE -> "release fence";
                        default -> "full fence";
                    };
                case LOAD_FENCE -> "load-load fence";
                case STORE_FENCE -> "store-store fence";
                case HEAVY_FENCE -> "heavy fence";
                case SPURIOUS -> result.equals(1) ? "wakes spuriously" : null;
                case WEAK_FAILURE -> result.equals(1) ? "weak CAS fails spuriously" : null;
                default -> null;
            };
        }
        if (access.operand() instanceof LockStep step) {
            String verb = step.isPossible(result) ? step.verb() : "cannot " + step.infinitive();
            return verb + " " + lock(location);
        }
        if (location.slot() < GuestClass.HEADER && isOfLockModel(location)) {
            return location.slot() != HeapObject.MONITOR
                    ? null
                    : access.kind() == Access.Kind.WRITE
                            ? "unlocks " + lock(location)
                            : "finds " + lock(location) + " " + value(location, result);
        }
        if (location.slot() == HeapObject.WAITERS) {
            return access.kind() == Access.Kind.WRITE && !access.operand().equals(0)
                    ? "makes " + location(location) + " " + value(location, access.operand())
                    : null;
        }
        if (location.slot() == HeapObject.MONITOR) {
            return (access.kind() == Access.Kind.WRITE
                            ? "unlocks "
                            : access.isEnabled(result) ? "locks " : "waits to lock ")
                    + object(location.holder());
        }
        GuestField field = location.field();
        if (field != null
                && field.name().equals("interrupted")
                && field.owner().name().equals("java/lang/Thread")) {
            return signal(access, (int) result, object(location.holder()));
        }
        if (location.holder().type().name().equals(Vm.GUEST_PACKAGE + "/Initialization")) {
            return null;
        }
        if (access.kind() == Access.Kind.POLL) {
            return "reads the clock";
        }
        String where = location(location);
        return switch (access.kind()) {
            case READ ->
                where.equals(value(location, result)) ? null : "reads " + where + " = " + value(location, result);
            case WRITE -> "writes " + where + " = " + value(location, access.operand());
            case COMPARE_AND_SET ->
                result.equals(access.expected())
                        ? "CAS " + where + ": " + change(location, access, result)
                        : "CAS " + where + " fails: it is " + value(location, result) + ", not "
                                + value(location, access.expected());
            default ->
                location.isClock()
                        ? "finds that time has passed"
                        : (access.kind() == Access.Kind.SWAP ? "swaps " : "updates ") + where + ": "
                                + change(location, access, result);
        };
    }

    private static boolean isOfLockModel(Location location) {
        return location.holder().type().packageName().equals("java/util/concurrent/locks")
                && (LockKind.of(location.holder()) != null
                        || location.holder().type().isA("java/util/concurrent/locks/Condition"));
    }

    /** The user knows a lock, and not its {@code sync}. */
    String lock(Location word) {
        String name = object(word.holder());
        return name.equals("sync") ? "this" : name.replaceFirst("\\.sync$|\\.(Nonfair)?Sync(?=#)", "");
    }

    private String change(Location location, Access access, Object before) {
        return value(location, before) + " -> " + value(location, access.after(before));
    }

    private static @Nullable String signal(Access access, int before, String thread) {
        int bits = (int) access.operand();
        boolean interrupted = (before & Signals.INTERRUPTED) != 0;
        if (access.kind() == Access.Kind.OR && bits >= Signals.SIGNALLED) {
            return (bits & Signals.SIGNALLED) != 0
                    ? "signals " + thread
                    : bits == Signals.CANCELLED ? "stops waiting" : null;
        }
        return switch (access.kind()) {
            case OR ->
                (bits == Signals.PERMIT ? "unparks " : bits == Signals.NOTIFIED ? "notifies " : "interrupts ") + thread;
            case AWAIT ->
                !access.isEnabled(before)
                        ? (access.deadline() == Access.NO_DEADLINE ? "sleeps" : "times out")
                        : interrupted ? "wakes, interrupted" : "wakes";
            case AND -> {
                if (~bits == Signals.PERMIT) {
                    yield (before & Signals.PERMIT) != 0 || interrupted ? "wakes" : "times out";
                }
                yield ~bits == Signals.INTERRUPTED ? "clears its interrupt" : null;
            }
            default -> interrupted ? "finds " + thread + " interrupted" : null;
        };
    }
}
