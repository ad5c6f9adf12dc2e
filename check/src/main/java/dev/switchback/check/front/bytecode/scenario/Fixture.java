package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.intrinsic.Bindings;
import dev.switchback.check.front.bytecode.intrinsic.Settings;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.FailedAssertion;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import dev.switchback.check.front.bytecode.vm.Variant;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A guest JVM in which the object has been made and the first calls have run. Searches leave it as it is. */
public final class Fixture {
    private static final String ON = "(Ljava/lang/Object;)Ljava/lang/Object;";

    private static final String RESPOND =
            "respond(L" + Vm.GUEST_PACKAGE + "/GuestCall;Ljava/lang/Object;)Ljava/lang/Object;";

    private final Setup setup;
    private final Settings settings;
    private final Vm vm;

    private final HeapObject target;
    private final HeapObject specification;
    private final @Nullable GuestThread leader;
    private final Map<List<Object>, HeapObject> compiled = new HashMap<>();

    /**
     * Runs the setup, as thread 0.
     *
     * @throws IllegalArgumentException if a call does not exist, or throws
     */
    public Fixture(Setup setup, Runnable heartbeat) {
        this(setup, Variant.USUAL, List.of(), heartbeat);
    }

    /** The same on any platform. If the calls of the threads are given and are all static, the class needs no instance. */
    public Fixture(Setup given, Variant variant, List<ScriptedCall> calls, Runnable heartbeat) {
        setup = variant.wayBack() ? given.withSetting(Settings.STREAK, 1) : given;
        settings = new Settings(setup.settings());
        ScriptedCall separate = setup.specification();
        Platform platform = new Platform(variant, setup.timeouts(), separate != null);
        if (setup.factory() instanceof WholeTest test) {
            platform.startingThreads(new ThreadSlots(test.details()));
            vm = Bindings.newVm(setup.loaders(), platform, settings, heartbeat);
            target = vm.heap().singleton("java/lang/Object", 0);
            specification = target;
            leader = lead(test);
            return;
        }
        leader = null;
        vm = Bindings.newVm(setup.loaders(), platform, settings, heartbeat);
        GuestThread thread = vm.setupThread();
        List<ScriptedCall> all = Stream.of(setup.before(), calls, setup.after())
                .flatMap(List::stream)
                .toList();
        target = build(thread, setup.factory(), all);
        specification = separate == null ? target : build(thread, separate, all);
    }

    /** Until a test starts a thread there is only one schedule, so that part runs once and takes no steps. */
    private GuestThread lead(WholeTest test) {
        vm.heap().thread(0).fill("name", vm.heap().literal("main"));
        GuestThread main = vm.leadingThread();
        GuestClass run = vm.classes().load(Vm.GUEST_PACKAGE + "/TestRun");
        vm.call(
                main,
                run.method("main(L" + Vm.GUEST_PACKAGE + "/GuestCall;ZZ)Ljava/lang/Object;"),
                compile(test.body(), null),
                test.isMainMethod() ? 1 : 0,
                vm.platform().slots().has(ThreadSlots.Feature.COLD) ? 1 : 0);
        return main;
    }

    /** A whole test's first thread, as it was when the search took it over. */
    public GuestThread leader() {
        return Objects.requireNonNull(leader);
    }

    private HeapObject build(GuestThread thread, ScriptedCall factory, List<ScriptedCall> calls) {
        GuestClass utility = factory instanceof Construction named ? named.asUtility(vm.classes()) : null;
        boolean needsNone = utility != null
                && !vm.platform().isReleased()
                && !calls.isEmpty()
                && calls.stream().allMatch(call -> isStatic(call, utility));
        Object made =
                utility != null && needsNone ? vm.heap().singleton(utility.name(), 0) : runAlone(thread, factory, null);
        if (!(made instanceof HeapObject object)) {
            throw new IllegalArgumentException(factory.label(vm.classes()) + " returns null, not an object to check");
        }
        setup.before().forEach(call -> runAlone(thread, call, object));
        return object;
    }

    private boolean isStatic(ScriptedCall call, GuestClass type) {
        return call instanceof NamedCall named
                && named.resolve(vm.classes(), type).has(Opcodes.ACC_STATIC);
    }

    /** Refuses a setting that neither the library nor the code that has been read so far knows. */
    public void checkSettings() {
        unknownSetting().ifPresent(name -> {
            throw new IllegalArgumentException(
                    "there is no setting '" + name + "'; these exist: " + String.join(", ", settings.names()));
        });
    }

    public Optional<String> unknownSetting() {
        return setup.settings().keySet().stream()
                .filter(name ->
                        !settings.names().contains(name) && !vm.classes().mentions(name))
                .findFirst();
    }

    public Setup setup() {
        return setup;
    }

    private Object runAlone(GuestThread thread, ScriptedCall call, @Nullable HeapObject object) {
        HeapObject code = compile(call, object);
        vm.call(thread, code.type().method("on" + ON), code, object == null ? Null.VALUE : object);
        HeapObject thrown = thread.uncaught();
        if (thrown != null && vm.isFailedAssertion(thrown)) {
            throw new FailedAssertion(thrown);
        }
        if (thrown != null) {
            throw new IllegalArgumentException("before the threads start, " + call.label(vm.classes()) + " throws "
                    + Vm.describe(thrown) + (Origin.source(thrown).isEmpty() ? "" : " at " + Origin.source(thrown)));
        }
        return thread.result();
    }

    /** Generates a {@code GuestCall}, and returns its instance. */
    public HeapObject compile(ScriptedCall call, @Nullable HeapObject object) {
        return compiled.computeIfAbsent(List.of(call, object == null ? Null.VALUE : object), key -> {
            ClassNode type =
                    MethodBuilder.newClass("Call$" + compiled.size(), List.of(Vm.GUEST_PACKAGE + "/GuestCall"));
            MethodBuilder body = new MethodBuilder(type, false, "on", ON);
            Type result = call.emit(body, vm.classes(), object == null ? null : object.type());
            if (result.getSort() == Type.VOID) {
                body.constant(Type.getType(Void.class));
            } else {
                body.convert(result, MethodBuilder.OBJECT);
            }
            body.returnValue();
            return vm.heap().singleton(vm.classes().define(type, false).name(), 0);
        });
    }

    /** Starts a call on an idle thread. When that ends, its result is what the guest's {@code Responses} makes of the response, or a stage's outcome. */
    public void begin(GuestThread thread, ScriptedCall call, HeapObject object) {
        if (leader != null && thread.number() == 0) {
            vm.resume(thread, leader);
            return;
        }
        if (leader != null) {
            vm.call(thread, vm.classes().load(Vm.GUEST_PACKAGE + "/ThreadLife").method("serve()V"));
            return;
        }
        GuestClass responder =
                vm.classes().load(Vm.GUEST_PACKAGE + (call instanceof StageCall ? "/Copies" : "/Responses"));
        vm.call(thread, responder.method(RESPOND), compile(call, object), object);
    }

    /** Makes one more call on the object before the threads start, and returns its result. */
    public Object ask(ScriptedCall call) {
        return runAlone(vm.setupThread(), call, target);
    }

    public Settings settings() {
        return settings;
    }

    public Vm vm() {
        return vm;
    }

    public HeapObject target() {
        return target;
    }

    /** The target itself, unless the user gave another. */
    public HeapObject specification() {
        return specification;
    }
}
