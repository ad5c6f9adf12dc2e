package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.program.Writes;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where each thread stands, and what has been written. Immutable. */
public final class GuestState {
    final ThreadNode[] nodes;
    final Writes writes;

    /** Why the interpreter could not go on, if it could not. Then no thread moves. */
    final @Nullable Unsupported failure;

    /** 0 until it is asked for. */
    private int hash;

    GuestState(ThreadNode[] nodes, Writes writes, @Nullable Unsupported failure) {
        this.nodes = nodes;
        this.writes = writes;
        this.failure = failure;
    }

    public ThreadNode node(int thread) {
        return nodes[thread];
    }

    /** Throws why the interpreter has given up on a thread, if it has. */
    public void requireNoFailure() {
        for (ThreadNode node : nodes) {
            if (node.failure != null) {
                throw node.failure;
            }
        }
    }

    GuestState with(int thread, ThreadNode node) {
        ThreadNode[] changed = nodes.clone();
        changed[thread] = node;
        return new GuestState(changed, writes, node.failure);
    }

    GuestState with(Writes changed) {
        return changed.equals(writes) ? this : new GuestState(nodes, changed, failure);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GuestState that && Arrays.equals(nodes, that.nodes) && writes.equals(that.writes);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = writes.hashCode();
            for (ThreadNode node : nodes) {
                hash = hash * 0x9E3779B9 + node.number;
            }
        }
        return hash;
    }
}
