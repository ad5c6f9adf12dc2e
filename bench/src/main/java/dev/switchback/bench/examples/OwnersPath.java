package dev.switchback.bench.examples;

import dev.switchback.bias.Bias;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A counter's and a queue's owner's path, written by hand with no way out of it: the most that this processor gives. */
final class OwnersPath {
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

    private final Bias bias = Bias.toCurrentThread();
    private final @Nullable Object[] slots = new Object[16];
    private long count;
    private int head;
    private int tail;

    long getAndIncrement() {
        require(bias.isOwner());
        long ticket = count++;
        VarHandle.releaseFence();
        require(bias.confirm());
        return ticket;
    }

    void offer(String element) {
        require(bias.isOwner() && tail - head < slots.length);
        SLOT.setRelease(slots, tail++ & (slots.length - 1), (Object) element);
        require(bias.confirm());
    }

    @Nullable
    String poll() {
        require(bias.isOwner());
        Object element = slots[head & (slots.length - 1)];
        if (element != null) {
            SLOT.setRelease(slots, head++ & (slots.length - 1), (Object) null);
        }
        require(bias.confirm());
        return (String) element;
    }

    private static void require(boolean usualCase) {
        if (!usualCase) {
            throw new UnsupportedOperationException("an owner's path has no slow path");
        }
    }
}
