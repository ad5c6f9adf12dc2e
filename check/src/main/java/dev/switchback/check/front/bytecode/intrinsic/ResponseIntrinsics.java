package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Snapshot;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** What the guest's {@code Responses} has to know to tell equal responses from different ones. */
final class ResponseIntrinsics {
    /** Classes of the JDK that cannot be changed through their methods, although their fields say otherwise. */
    private static final Pattern IMMUTABLE =
            Pattern.compile("java/(lang/String|math/.*|time/.*|net/UR[IL]|util/(Locale|regex/Pattern"
                    + "|ImmutableCollections.*|Collections\\$(Unmodifiable|Empty|Singleton|Copies).*))");

    /** The methods in which a write only fills a cache, or a new object. */
    private static final Set<String> NO_CHANGE =
            Set.of("<init>", "<clinit>", "hashCode", "toString", "clone", "readObject");

    private static final int MAX_DEPTH = 8;

    private final Map<GuestClass, Boolean> changesFields = new HashMap<>();
    private final Map<List<Object>, String> texts = new HashMap<>();

    /** One object of each set of equal responses. */
    private final Map<String, Snapshot> firsts = new LinkedHashMap<>();

    private ResponseIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        ResponseIntrinsics responses = new ResponseIntrinsics();
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("mutablePart", call -> responses.mutablePart(call.object(0), 0))
                .put(
                        "isFixture",
                        call -> call.object(0).isStatic() || call.object(0).payload() != null)
                .put("hasCounterpart", ResponseIntrinsics::hasCounterpart)
                .put("textOfEqual", responses::textOfEqual);
    }

    private static boolean hasCounterpart(IntrinsicCall call) {
        HeapObject object = call.object(0);
        Platform platform = call.vm().platform();
        return platform.hasSeparateSpecification()
                && !platform.isReleased()
                && object.isShared()
                && object.maker() == null
                && !object.isStatic();
    }

    /** A view or a wrapper has only final fields, and so stands for the first mutable object behind them. */
    private Object mutablePart(HeapObject object, int depth) {
        GuestClass type = object.type();
        if (type.isArray()) {
            return object.length() > 0 ? object : Null.VALUE;
        }
        if (depth > MAX_DEPTH
                || object.payload() != null
                || type.isA("java/lang/Enum")
                || IMMUTABLE.matcher(type.name()).matches()) {
            return Null.VALUE;
        }
        if (changesFields.computeIfAbsent(type, ResponseIntrinsics::changesFields)) {
            return object;
        }
        for (GuestField field : type.instanceFields()) {
            if (object.peek(field.slot()) instanceof HeapObject part
                    && field.isFinal()
                    && (!part.type().isArray() || changesArrays(type, field))) {
                Object mutable = mutablePart(part, depth + 1);
                if (mutable != Null.VALUE) {
                    return mutable;
                }
            }
        }
        return Null.VALUE;
    }

    /** A transient field outside the JDK is taken for a cache, and so are those of {@code AbstractMap}. */
    private static boolean changesFields(GuestClass type) {
        return type.instanceFields().stream()
                .filter(field -> !field.isFinal()
                        && !field.owner().name().equals("java/util/AbstractMap")
                        && !field.name().equals("modCount"))
                .filter(field -> field.owner().isJdk() || (field.access() & Opcodes.ACC_TRANSIENT) == 0)
                .anyMatch(field -> field.isVolatile()
                        || (field.access() & Opcodes.ACC_PRIVATE) == 0
                        || hasInstruction(
                                field.owner(),
                                instruction -> instruction instanceof FieldInsnNode write
                                        && write.getOpcode() == Opcodes.PUTFIELD
                                        && write.name.equals(field.name())));
    }

    /** An immutable class can keep a private array, which it then neither stores into nor has the JDK change. */
    private static boolean changesArrays(GuestClass type, GuestField field) {
        return type.isJdk()
                || type.has(Opcodes.ACC_RECORD)
                || (field.access() & Opcodes.ACC_PUBLIC) != 0
                || hasInstruction(
                        field.owner(),
                        instruction -> instruction.getOpcode() >= Opcodes.IASTORE
                                && instruction.getOpcode() <= Opcodes.SASTORE);
    }

    private static boolean hasInstruction(GuestClass type, Predicate<AbstractInsnNode> wanted) {
        return type.declaredMethods().values().stream()
                .filter(method -> !NO_CHANGE.contains(method.name())
                        && !method.has(Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE))
                .map(GuestMethod::code)
                .anyMatch(code -> IntStream.range(0, code.size())
                        .mapToObj(code::instruction)
                        .anyMatch(wanted));
    }

    private Object textOfEqual(IntrinsicCall call) {
        Snapshot response = Snapshot.of(call.object(0));
        String own = call.text(1);
        String text = texts.get(List.of(response, own));
        if (text == null) {
            text = firsts.containsKey(own) ? own : firstEqual(call.vm(), response, own);
            texts.put(List.of(response, own), text);
        }
        return call.string(text);
    }

    private String firstEqual(Vm vm, Snapshot response, String own) {
        for (Map.Entry<String, Snapshot> first : firsts.entrySet()) {
            if (vm.areEqual(response, first.getValue()) && vm.areEqual(first.getValue(), response)) {
                return first.getKey();
            }
        }
        firsts.put(own, response);
        return own;
    }
}
