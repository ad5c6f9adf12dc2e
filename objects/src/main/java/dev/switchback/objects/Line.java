package dev.switchback.objects;

import dev.switchback.bias.platform.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** An atomic number with a cache line to itself, so that the fields which lead to it stay in every processor's cache. */
@SuppressWarnings({"unused", "MultiVariableDeclaration"}) // HotSpot lays longs out in their order
final class Line {
    private static final VarHandle VALUE = Handles.find(MethodHandles.lookup(), "value", long.class);

    private long before1, before2, before3, before4, before5, before6, before7;
    private volatile long value;
    private long after1, after2, after3, after4, after5, after6, after7;

    Line(long value) {
        this.value = value;
    }

    long get() {
        return value;
    }

    long getAndSet(long next) {
        return (long) VALUE.getAndSet(this, next);
    }

    long getAndAdd(long delta) {
        return (long) VALUE.getAndAdd(this, delta);
    }

    long compareAndExchange(long expected, long next) {
        return (long) VALUE.compareAndExchange(this, expected, next);
    }
}
