package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.StageCall;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.ThreadImage;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of a scenario's threads. Each is found by the interpreter when it is first needed. */
final class ThreadGraph {
    /** The most steps of one call without coming round, and the most values that one step may read. */
    static final int MAX_STEPS = 20_000;

    /** The same for a thread of a whole test, all of whose life is one call. */
    private static final int MAX_STEPS_OF_A_TEST = 1_000_000;

    /** The most objects with equal contents that one call may have published and that are still reachable. */
    static final int MAX_EQUAL_OBJECTS = 200;

    /** After so many steps alone, a call that counts its turns is taken to wait for another thread. */
    static final int MAX_STEPS_ALONE = 300_000;

    private static final long MAX_WORDS = 100_000_000;

    /** A way from one node to another: an edge with its result, or the change to the next serial number. */
    record Link(ThreadNode from, int result, ThreadNode to) {
        static final int NEXT_SERIAL = -1;
    }

    /** In the order in which they were found. */
    final List<Link> links = new ArrayList<>();

    private final Fixture fixture;
    private final Vm vm;
    private final HeapObject target;
    private final List<List<ScriptedCall>> scripts;
    private final boolean optimistic;
    private Platform.OneThread oneThread = Platform.OneThread.NOBODY;

    /** For each call that has ended so far: how, if it has never given an answer. */
    private final Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns = new LinkedHashMap<>();

    private final Symbols symbols;
    private final Map<ThreadNode.Key, ThreadNode> nodes = new HashMap<>();
    private final Map<List<Integer>, ThreadCall> requests = new HashMap<>();
    private @Nullable StepDetails details;
    private final List<ThreadNode> numbered = new ArrayList<>();
    private @Nullable Footprints footprints;
    final Guards guards = new Guards();
    private long words;

    ThreadGraph(
            Fixture fixture, HeapObject target, List<List<ScriptedCall>> scripts, boolean optimistic, Symbols symbols) {
        this.fixture = fixture;
        vm = fixture.vm();
        this.target = target;
        this.scripts = scripts;
        this.optimistic = optimistic;
        this.symbols = symbols;
    }

    void setOneThread(Platform.OneThread told) {
        oneThread = told;
    }

    Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns() {
        return breakdowns;
    }

    /** Several graphs share one guest JVM. */
    private void prepare() {
        vm.constants().setOptimistic(optimistic);
        vm.platform().setOneThread(oneThread);
    }

    void describeSteps(SiteFinder sites) {
        details = new StepDetails(sites, vm.accesses(), symbols);
    }

    /** They are kept up from the first call on. */
    Footprints footprints() {
        if (footprints == null) {
            footprints = new Footprints(numbered, links);
        }
        return footprints;
    }

    ThreadNode root(int thread) {
        prepare();
        return begin(vm.thread(thread));
    }

    /** Runs an idle thread up to the first step of its next call. */
    private ThreadNode begin(GuestThread thread) {
        List<ScriptedCall> script = scripts.get(thread.number());
        if (thread.call() == script.size()) {
            return finished(thread.number());
        }
        try {
            fixture.begin(thread, call(thread), target);
            return node(thread, stretch(thread), 0, false, 0);
        } catch (Unsupported unsupported) {
            return failed(thread.number(), unsupported);
        }
    }

    /** Whatever a finished thread has kept makes no difference. */
    ThreadNode finished(int thread) {
        ThreadNode.Key key = new ThreadNode.Key(new ThreadImage(vm.thread(thread)), null, 0, false);
        return nodes.computeIfAbsent(key, same -> enter(key, Action.DONE, null, null, 0));
    }

    GuestThread rerun(ThreadNode node, Object result) {
        prepare();
        GuestThread thread = node.thread();
        thread.setSerial(node.key.serial());
        thread.answer(result);
        vm.run(thread);
        return thread;
    }

    /** The edge for a result: the symbol of the value read, the option chosen, or else 0. */
    ThreadNode.Edge edge(ThreadNode node, int result) {
        ThreadNode.Edge edge = node.edges.get(result);
        if (edge == null) {
            prepare();
            try {
                edge = follow(node, result);
            } catch (Unsupported unsupported) {
                ThreadNode end = failed(Objects.requireNonNull(node.request).thread(), unsupported);
                edge = new ThreadNode.Edge(end, ThreadNode.Stretch.EMPTY, Action.NONE);
            }
            node.edges.put(result, edge);
            enter(new Link(node, result, edge.target()));
        }
        return edge;
    }

    private ThreadNode.Edge follow(ThreadNode node, int result) {
        GuestThread thread = node.thread();
        int limit = vm.platform().startsThreads() ? MAX_STEPS_OF_A_TEST : MAX_STEPS;
        if (node.depth >= limit || node.edges.size() >= limit) {
            throw thread.blame(String.format(
                    Locale.ROOT,
                    "passes the limit of %,d turns or steps in a loop that never comes back to the same state",
                    limit));
        }
        Access access = node.access;
        ThreadNode.Stretch prelude = node.key.prelude();
        if (prelude != null && prelude.response() != null) {
            return end(
                    thread,
                    new ThreadNode.Stretch(
                            0, 0, Allocation.NONE, prelude.response(), prelude.thrown(), prelude.source()));
        }
        if (access != null && access.kind() == Access.Kind.HEAVY_FENCE) {
            return new ThreadNode.Edge(
                    node(thread, null, 0, true, node.depth + 1), ThreadNode.Stretch.EMPTY, Action.NONE);
        }
        thread.setSerial(node.key.serial());
        thread.answer(node.action.instruction().reads() ? symbols.value(result) : (Object) result);
        vm.run(thread);
        ThreadNode.Stretch stretch = stretch(thread);
        return stretch.response() != null
                ? end(thread, stretch)
                : new ThreadNode.Edge(node(thread, null, 0, false, node.depth + 1), stretch, Action.NONE);
    }

    /** Runs a thread on without making nodes. Objects have no names there, so it gives up if one is published. */
    boolean keepsWaiting(ThreadNode node, Function<Location, Object> memory) {
        prepare();
        Map<Location, Object> written = new HashMap<>();
        GuestThread thread = node.thread();
        vm.run(thread);
        for (int steps = node.depth; steps < MAX_STEPS_ALONE; steps++) {
            Access access = thread.pending();
            if (access == null || !thread.publishing().isEmpty()) {
                return false;
            }
            Location location = access.location();
            Object before = location == null ? 0 : written.computeIfAbsent(location, memory);
            if (!access.isEnabled(before)) {
                return true;
            }
            if (location != null) {
                written.put(location, access.after(before));
            }
            thread.answer(before);
            vm.run(thread);
        }
        return true;
    }

    private ThreadNode.Edge end(GuestThread thread, ThreadNode.Stretch stretch) {
        Response response = Objects.requireNonNull(stretch.response());
        Optional<ThreadNode.Stretch> broken =
                Optional.of(stretch).filter(same -> response.ending() == Response.Ending.BROKE);
        breakdowns.merge(request(thread), broken, (earlier, now) -> now.isEmpty() ? now : earlier);
        thread.nextCall();
        return new ThreadNode.Edge(
                begin(thread), stretch, symbols.of(Objects.requireNonNullElse(response.outcome(), response)));
    }

    private ScriptedCall call(GuestThread thread) {
        return scripts.get(thread.number()).get(thread.call());
    }

    private Response response(GuestThread thread) {
        HeapObject thrown = thread.uncaught();
        if (thrown != null
                && thrown.type().name().equals(Vm.EXIT)
                && thrown.peek("status").equals(0)) {
            return new Response("", Response.Ending.RETURNED, List.of(), null);
        }
        if (thrown != null) {
            List<String> supertypes =
                    vm.platform().hasSeparateSpecification() && !vm.platform().isReleased()
                            ? thrown.type().supertypes().stream()
                                    .map(GuestClass::javaName)
                                    .toList()
                            : List.of();
            return new Response(thrown.type().javaName(), ending(thrown), List.of(), null, supertypes);
        }
        if (call(thread) instanceof StageCall stage) {
            return new Response("", Response.Ending.RETURNED, List.of(), stage.outcome(thread));
        }
        HeapObject described = HeapObject.of(thread.result());
        List<HeapObject> objects = IntStream.range(1, described.length())
                .mapToObj(i -> HeapObject.of(described.peek(described.element(i))))
                .toList();
        List<Object> identities = objects.stream()
                .map(object -> object.isShared() ? object : (Object) new Response.Fresh(objects.indexOf(object)))
                .toList();
        return new Response(
                Heap.text(described.peek(described.element(0))), Response.Ending.RETURNED, identities, null);
    }

    private Response.Ending ending(HeapObject thrown) {
        if (vm.isFailedAssertion(thrown)) {
            return Response.Ending.FAILED_ASSERTION;
        }
        return Origin.isBreakdown(thrown) ? Response.Ending.BROKE : Response.Ending.THREW;
    }

    private ThreadCall request(GuestThread thread) {
        return requests.computeIfAbsent(
                List.of(thread.number(), thread.call()),
                same -> new ThreadCall(
                        thread.number(), thread.call(), call(thread).label(vm.classes())));
    }

    private ThreadNode.Stretch stretch(GuestThread thread) {
        HeapObject thrown = thread.uncaught();
        return new ThreadNode.Stretch(
                thread.skippedReads(),
                thread.lightFences(),
                thread.allocation(),
                thread.pending() == null ? response(thread) : null,
                thrown == null ? "" : Vm.describe(thrown),
                thrown == null ? "" : Origin.source(thrown));
    }

    /** The same point, but with the next serial number for what it publishes. */
    ThreadNode withNextSerial(ThreadNode node) {
        if (node.withNextSerial == null) {
            if (node.key.serial() + 1 >= MAX_EQUAL_OBJECTS) {
                throw node.thread()
                        .blame("passes the limit of " + MAX_EQUAL_OBJECTS + " equal objects shared by one call");
            }
            node.withNextSerial = variant(node, node.key.prelude(), node.key.serial() + 1);
            node.withNextSerial.withFirstSerial = node.withFirstSerial;
            enter(new Link(node, Link.NEXT_SERIAL, node.withNextSerial));
        }
        return node.withNextSerial;
    }

    /** The same point, but with its call begun. */
    ThreadNode begun(ThreadNode node) {
        return node.key.prelude() == null ? node : variant(node, null, 0);
    }

    private ThreadNode variant(ThreadNode node, ThreadNode.@Nullable Stretch prelude, int serial) {
        GuestThread thread = node.thread();
        thread.setSerial(serial);
        prepare();
        vm.run(thread); // it stops at once, before the same access
        return node(thread, prelude, serial, false, node.depth);
    }

    private ThreadNode node(
            GuestThread thread, ThreadNode.@Nullable Stretch prelude, int serial, boolean inHeavyFence, int depth) {
        ThreadNode.Key key = new ThreadNode.Key(new ThreadImage(thread), prelude, serial, inHeavyFence);
        ThreadNode known = nodes.get(key);
        if (known != null) {
            return known;
        }
        words += key.image().size();
        if (words > MAX_WORDS) {
            throw thread.blame(String.format(
                    Locale.ROOT, "passes the limit of %,d values in all the threads' own states", MAX_WORDS));
        }
        ThreadCall request = request(thread);
        Instruction instruction = inHeavyFence
                ? new Instruction(Instruction.Kind.HEAVY_FENCE_END, mode(Mode.VOLATILE), Instruction.NOWHERE)
                : instruction(thread.pending());
        Access pending = thread.pending();
        if (details != null && pending != null) {
            instruction = instruction.with(details.of(thread, pending, instruction));
        }
        Object heard = call(thread) instanceof StageCall stage ? stage.heard() : request;
        Action action = new Action(
                instruction, symbols.of(request.operation()), prelude == null ? Action.NONE : symbols.of(heard), false);
        ThreadNode node = enter(key, action, request, thread.pending(), depth);
        node.guard = pending == null ? null : guards.enter(thread, pending);
        key.image().published().forEach(object -> node.roots.add(published(object)));
        thread.publishing().forEach(object -> node.publishes.add(published(object)));
        nodes.put(key, node);
        return node;
    }

    private ThreadNode enter(
            ThreadNode.Key key, Action action, @Nullable ThreadCall request, @Nullable Access access, int depth) {
        ThreadNode node = new ThreadNode(numbered.size(), key, action, request, access, depth);
        if (access != null && access.expected() instanceof Location interrupt) {
            node.interrupt = symbols.number(interrupt);
        }
        numbered.add(node);
        if (footprints != null) {
            footprints.add(node);
        }
        return node;
    }

    private void enter(Link link) {
        links.add(link);
        if (footprints != null) {
            footprints.add(link);
        }
    }

    /** The calls of each thread. */
    List<List<String>> labels() {
        return scripts.stream()
                .map(script ->
                        script.stream().map(call -> call.label(vm.classes())).toList())
                .toList();
    }

    HeapObject threadObject(int number) {
        return vm.heap().thread(number);
    }

    private Symbols.Published published(HeapObject object) {
        return Objects.requireNonNull(symbols.published(symbols.of(object)));
    }

    private ThreadNode failed(int thread, Unsupported failure) {
        ThreadNode.Key key = new ThreadNode.Key(new ThreadImage(vm.thread(thread)), null, 0, false);
        ThreadNode node = enter(key, Action.DONE, null, null, 0);
        node.failure = failure;
        return node;
    }

    private Instruction instruction(@Nullable Access access) {
        if (access == null || access.kind().chooses() || access.kind() == Access.Kind.BOUNDARY) {
            return Instruction.NONE;
        }
        Instruction.Kind kind = switch (access.kind()) {
            case READ -> Instruction.Kind.READ;
            case WRITE -> Instruction.Kind.WRITE;
            case FENCE -> Instruction.Kind.FENCE;
            case LOAD_FENCE -> Instruction.Kind.LOAD_FENCE;
            case STORE_FENCE -> Instruction.Kind.STORE_FENCE;
            case HEAVY_FENCE -> Instruction.Kind.HEAVY_FENCE;
            default -> access.operand() == LockStep.PASS ? Instruction.Kind.READ : Instruction.Kind.UPDATE;
        };
        Location location = access.location();
        return new Instruction(
                kind, mode(access.mode()), location == null ? Instruction.NOWHERE : symbols.number(location));
    }

    private static dev.switchback.observe.Access.Mode mode(Mode mode) {
        return dev.switchback.observe.Access.Mode.valueOf(mode.name());
    }
}
