package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Intrinsics by the method that they replace. */
final class IntrinsicTable {
    /** What an intrinsic for a void method returns. */
    static final Object NOTHING = Null.VALUE;

    private final Map<String, Intrinsic> intrinsics = new HashMap<>();
    private final Set<String> refused = new HashSet<>();
    private String owner = "";

    /** Names the class that the next entries are for. */
    IntrinsicTable in(String className) {
        owner = className;
        return this;
    }

    /** Takes names, separated by spaces. A name stands for every overload unless parameters follow it. */
    IntrinsicTable put(String methods, Intrinsic intrinsic) {
        for (String method : methods.split(" ", -1)) {
            intrinsics.put(owner + "." + method, intrinsic);
        }
        return this;
    }

    IntrinsicTable action(String methods, Consumer<IntrinsicCall> action) {
        return put(methods, call -> {
            action.accept(call);
            return NOTHING;
        });
    }

    /** The five fences, of which {@code VarHandle} and {@code Unsafe} name two differently. */
    IntrinsicTable fences(String acquire, String release) {
        return fence("loadLoadFence", Access.Kind.LOAD_FENCE, Mode.ACQUIRE)
                .fence("storeStoreFence", Access.Kind.STORE_FENCE, Mode.RELEASE)
                .fence("fullFence", Access.Kind.FENCE, Mode.VOLATILE)
                .fence(acquire, Access.Kind.FENCE, Mode.ACQUIRE)
                .fence(release, Access.Kind.FENCE, Mode.RELEASE);
    }

    private IntrinsicTable fence(String method, Access.Kind kind, Mode mode) {
        return action(method, call -> call.vm().accesses().fence(call.thread(), kind, mode));
    }

    IntrinsicTable constant(String methods, Object result) {
        return put(methods, call -> result);
    }

    IntrinsicTable ignore(String methods) {
        return constant(methods, NOTHING);
    }

    /** Takes the end of a sentence that begins "The code". */
    IntrinsicTable refuse(String methods, String what) {
        Arrays.stream(methods.split(" ", -1)).forEach(method -> refused.add(owner + "." + method));
        return put(methods, call -> {
            throw new Unsupported(what);
        });
    }

    /** Notes that the methods are called, and runs them as they are. */
    IntrinsicTable watch(String methods, Consumer<IntrinsicCall> watcher) {
        return put(methods, call -> {
            watcher.accept(call);
            return Intrinsic.PROCEED;
        });
    }

    /** The entries that give an answer. */
    List<String> modelled() {
        return intrinsics.keySet().stream()
                .filter(key -> !refused.contains(key))
                .toList();
    }

    /** Leaves out the class's initializer. To read a static field that it would have set is then unsupported. */
    IntrinsicTable uninitialized() {
        String className = owner;
        return put(
                "<clinit>", call -> leaveUninitialized(call, call.vm().classes().load(className)));
    }

    static Object leaveUninitialized(IntrinsicCall call, GuestClass type) {
        for (GuestField field : type.staticFields()) {
            if (field.constant() == null) {
                call.vm()
                        .initialize(type)
                        .fill(field.slot(), field.name().equals("$assertionsDisabled") ? 1 : HeapObject.MISSING);
            }
        }
        return NOTHING;
    }

    @Nullable
    Intrinsic find(GuestMethod method) {
        Intrinsic exact = intrinsics.get(key(method));
        return exact != null ? exact : intrinsics.get(method.owner().name() + "." + method.name());
    }

    /** The class, the name and the parameters. */
    static String key(GuestMethod method) {
        String signature = method.signature();
        return method.owner().name() + "." + signature.substring(0, signature.indexOf(')') + 1);
    }
}
