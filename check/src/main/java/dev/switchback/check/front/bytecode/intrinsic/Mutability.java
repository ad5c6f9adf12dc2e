package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.Code;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Which objects can change, judged by the code of their classes. Two threads must not be handed the same one by mistake. */
final class Mutability {
    /** Classes of the JDK that cannot be changed through their methods, although their fields say otherwise. */
    private static final Pattern IMMUTABLE =
            Pattern.compile("java/(lang/String|math/.*|time/.*|net/UR[IL]|util/(Locale|regex/Pattern"
                    + "|ImmutableCollections.*|Collections\\$(Unmodifiable|Empty|Singleton|Copies).*))");

    /** The methods in which a write only fills a cache, or a new object. */
    private static final Set<String> NO_CHANGE =
            Set.of("<init>", "<clinit>", "hashCode", "toString", "clone", "readObject");

    private static final int MAX_DEPTH = 8;

    private final GuestClasses classes;
    private final Map<GuestField, Boolean> changes = new HashMap<>();

    Mutability(GuestClasses classes) {
        this.classes = classes;
    }

    /** The object itself if it can change. A view or a record has only final fields, and stands for what they lead to. */
    Stream<HeapObject> parts(HeapObject object) {
        return parts(object, 0);
    }

    private Stream<HeapObject> parts(HeapObject object, int depth) {
        GuestClass type = object.type();
        if (type.isArray()) {
            return object.length() > 0 ? Stream.of(object) : Stream.empty();
        }
        if (depth > MAX_DEPTH || object.payload() != null || type.isA("java/lang/Enum")) {
            return Stream.empty();
        }
        if (depth > 0 && type.name().startsWith("java/util/ImmutableCollections$List")) {
            return held(object)
                    .flatMap(part -> part.type().isArray() && type.name().endsWith("N") ? held(part) : Stream.of(part))
                    .flatMap(element -> parts(element, depth + 1));
        }
        if (IMMUTABLE.matcher(type.name()).matches()) {
            return Stream.empty();
        }
        if (type.instanceFields().stream().anyMatch(field -> !field.isFinal() && changes(field))) {
            return Stream.of(object);
        }
        return type.instanceFields().stream()
                .filter(GuestField::isFinal)
                .flatMap(field -> object.peek(field.slot()) instanceof HeapObject part
                                && (!part.type().isArray() || type.isJdk() || changes(field))
                        ? parts(part, depth + 1)
                        : Stream.empty());
    }

    private static Stream<HeapObject> held(HeapObject holder) {
        return IntStream.range(0, holder.length())
                .mapToObj(index -> holder.peek(GuestClass.HEADER + index))
                .filter(HeapObject.class::isInstance)
                .map(HeapObject.class::cast);
    }

    /** For a final field, whether the array in it does. */
    private boolean changes(GuestField field) {
        return changes.computeIfAbsent(field, same -> field.isFinal() ? isFilled(field) : isAssigned(field));
    }

    /** A transient field outside the JDK is taken for a cache, and so are those of {@code AbstractMap}. */
    private boolean isAssigned(GuestField field) {
        GuestClass owner = field.owner();
        if (owner.name().equals("java/util/AbstractMap")
                || field.name().equals("modCount")
                || (!owner.isJdk() && (field.access() & Opcodes.ACC_TRANSIENT) != 0)) {
            return false;
        }
        return field.isVolatile()
                || (field.access() & Opcodes.ACC_PRIVATE) == 0
                || changers(owner).anyMatch(code -> has(code, at -> accesses(at, Opcodes.PUTFIELD, field)))
                || (!owner.isJdk() && hasHandle(field));
    }

    private static boolean hasHandle(GuestField field) {
        return methods(field.owner())
                .map(GuestMethod::code)
                .anyMatch(code -> has(code, at -> at instanceof LdcInsnNode name && name.cst.equals(field.name()))
                        && has(code, at -> calls(at, "findVarHandle") || calls(at, "objectFieldOffset")));
    }

    /** An immutable class can keep a private array, which it then neither stores into nor hands out. */
    private boolean isFilled(GuestField array) {
        return array.owner().has(Opcodes.ACC_RECORD)
                || (array.access() & Opcodes.ACC_PUBLIC) != 0
                || changers(array.owner()).anyMatch(code -> fills(code, array))
                || methods(array.owner())
                        .filter(Mutability::isMutator)
                        .anyMatch(method -> has(method.code(), Mutability::storesAnElement));
    }

    private static boolean storesAnElement(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= Opcodes.IASTORE && instruction.getOpcode() <= Opcodes.SASTORE;
    }

    private static boolean fills(Code code, GuestField array) {
        return IntStream.range(1, code.size() - 1)
                .filter(pc -> accesses(code.instruction(pc), Opcodes.GETFIELD, array))
                .filter(pc -> code.instruction(pc + 1).getOpcode() != Opcodes.ARRAYLENGTH)
                .anyMatch(pc -> code.instruction(pc + 1).getOpcode() == Opcodes.ARETURN
                        || has(code, at -> calls(at, "fill") || calls(at, "setAll"))
                        // the target of a copy follows the position in the source
                        || (pc > 1 && givesAnInt(code.instruction(pc - 2)) && has(code, at -> calls(at, "arraycopy"))));
    }

    private static boolean givesAnInt(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return (opcode >= Opcodes.ICONST_0 && opcode <= Opcodes.ICONST_5)
                || List.of(Opcodes.BIPUSH, Opcodes.SIPUSH, Opcodes.ILOAD, Opcodes.IADD, Opcodes.ISUB, Opcodes.GETFIELD)
                        .contains(opcode);
    }

    /** The code that can reach a class's private fields. A factory or a builder writes only to the object that it makes. */
    private Stream<Code> changers(GuestClass type) {
        Predicate<AbstractInsnNode> makesOne = at ->
                at instanceof TypeInsnNode made && made.getOpcode() == Opcodes.NEW && made.desc.equals(type.name());
        return nest(type)
                .flatMap(Mutability::methods)
                .filter(method -> (method.owner() == type && isMutator(method))
                        || (!type.isJdk() && !NO_CHANGE.contains(method.name()) && !has(method.code(), makesOne)))
                .map(GuestMethod::code);
    }

    private Stream<GuestClass> nest(GuestClass type) {
        GuestClass host = type.isJdk() ? null : classes.find(type.nestHost());
        if (host == null) {
            return Stream.of(type);
        }
        List<String> members = Objects.requireNonNullElse(host.declaration().nestMembers, List.of());
        return Stream.concat(Stream.of(host), members.stream().flatMap(this::member));
    }

    private Stream<GuestClass> member(String name) {
        try {
            return Stream.ofNullable(classes.find(name));
        } catch (Unsupported lacksASupertype) { // and so never runs
            return Stream.empty();
        }
    }

    private static boolean isMutator(GuestMethod method) {
        return !method.has(Opcodes.ACC_STATIC) && !NO_CHANGE.contains(method.name());
    }

    private static Stream<GuestMethod> methods(GuestClass type) {
        return type.declaredMethods().values().stream()
                .filter(method -> !method.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE));
    }

    private static boolean has(Code code, Predicate<AbstractInsnNode> wanted) {
        return IntStream.range(0, code.size()).mapToObj(code::instruction).anyMatch(wanted);
    }

    private static boolean calls(AbstractInsnNode instruction, String name) {
        return instruction instanceof MethodInsnNode call && call.name.equals(name);
    }

    private static boolean accesses(AbstractInsnNode instruction, int opcode, GuestField field) {
        return instruction instanceof FieldInsnNode access
                && access.getOpcode() == opcode
                && access.name.equals(field.name())
                && access.owner.equals(field.owner().name());
    }
}
