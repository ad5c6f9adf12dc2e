package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Snapshot;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the guest's {@code Responses} has to know to tell equal responses from different ones. */
final class ResponseIntrinsics {
    private static final int MAX_PARTS = 64;

    private @Nullable Mutability mutability;
    private final Map<List<Object>, String> texts = new HashMap<>();

    /** One object of each set of equal responses. */
    private final Map<String, Snapshot> firsts = new LinkedHashMap<>();

    private ResponseIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        ResponseIntrinsics responses = new ResponseIntrinsics();
        table.in(Vm.GUEST_PACKAGE + "/Responses")
                .put("noAnswer", ResponseIntrinsics::noAnswer)
                .put(
                        "mutableParts",
                        call -> call.array(
                                "[Ljava/lang/Object;",
                                responses.mutableParts(call).limit(MAX_PARTS).toList()));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put(
                        "mutablePart",
                        call -> responses
                                .mutableParts(call)
                                .<Object>map(part -> part)
                                .findFirst()
                                .orElse(Null.VALUE))
                .put(
                        "isFixture",
                        call -> call.object(0).isStatic() || call.object(0).payload() != null)
                .put("hasCounterpart", ResponseIntrinsics::hasCounterpart)
                .put("textOfEqual", responses::textOfEqual);
    }

    private static HeapObject noAnswer(IntrinsicCall call) {
        HeapObject thrown = call.object(0);
        return thrown.isUnobserved(call.thread()) && thrown.payload() instanceof Origin origin
                ? thrown.withPayload(new Origin(origin.stack(), true))
                : thrown;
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

    private Stream<HeapObject> mutableParts(IntrinsicCall call) {
        if (mutability == null) {
            mutability = new Mutability(call.vm().classes());
        }
        return mutability.parts(call.object(0));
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
