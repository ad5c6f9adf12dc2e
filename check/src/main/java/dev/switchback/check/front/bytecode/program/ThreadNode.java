package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.ThreadImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A point at which a thread can stand: before a step, at the end of its script, or where the interpreter gave up. */
public final class ThreadNode {
    /**
     * What tells nodes apart.
     *
     * @param prelude null unless the step is its call's first
     * @param serial of the publication that the step makes
     * @param inHeavyFence whether the step is the wait at the end of a heavy fence
     */
    record Key(ThreadImage image, @Nullable Stretch prelude, int serial, boolean inHeavyFence) {}

    /**
     * What a thread does between two steps, within one call.
     *
     * @param response if the call ends there
     * @param thrown the exception's message and line, which are no part of the response; or two empty strings
     */
    public record Stretch(
            int skippedReads,
            int lightFences,
            Allocation allocation,
            @Nullable Response response,
            String thrown,
            String source) {
        static final Stretch EMPTY = new Stretch(0, 0, Allocation.NONE, null, "", "");
    }

    /** A step with one of its results, and the stretch that follows. */
    public record Edge(ThreadNode target, Stretch stretch, int response) {}

    final int number;
    final Key key;
    final Action action;
    final @Nullable ThreadCall request;
    final @Nullable Access access;

    /** How many steps of its call came before it when it was first met. */
    final int depth;

    /** The published objects that the thread refers to, and those that its step publishes. */
    final List<Symbols.Published> roots = new ArrayList<>();

    final List<Symbols.Published> publishes = new ArrayList<>();

    /** By the value read or the option chosen. */
    final Map<Integer, Edge> edges = new HashMap<>(2);

    @Nullable
    ThreadNode withNextSerial;

    /** What holds of all accesses to its step's location. */
    Guards.@Nullable Guard guard;

    /** The location of the interrupt that ends its wait for a lock, if one can. */
    int interrupt = Instruction.NOWHERE;

    /** The same node with the serial number 0. */
    ThreadNode withFirstSerial = this;

    @Nullable
    Unsupported failure;

    /** What its step wrote the last time, and what it had read then. That is nearly always asked for again. */
    int lastRead = -1;

    int lastWritten;

    ThreadNode(int number, Key key, Action action, @Nullable ThreadCall request, @Nullable Access access, int depth) {
        this.number = number;
        this.key = key;
        this.action = action;
        this.request = request;
        this.access = access;
        this.depth = depth;
    }

    public int number() {
        return number;
    }

    /** Null once the thread has finished. */
    public @Nullable ThreadCall request() {
        return request;
    }

    /** Null for the one step of a call that touches nothing shared, and for the end of a heavy fence. */
    public @Nullable Access access() {
        return access;
    }

    /** What the call did before this step, if it is the first. */
    public @Nullable Stretch prelude() {
        return key.prelude;
    }

    /** Whether its step is a wait with a deadline. */
    boolean canTimeOut() {
        return access != null && access.deadline() != Access.NO_DEADLINE;
    }

    /** A copy of the thread as it stands here. */
    public GuestThread thread() {
        return key.image.restore();
    }
}
