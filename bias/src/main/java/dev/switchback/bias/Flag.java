package dev.switchback.bias;

import dev.switchback.bias.threads.ThreadRecord;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;

/** Shows on which {@link Switchback}'s fallback a thread is working. */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
final class Flag extends ThreadRecord {
    static final long DOWN = 0;
    static final LongRegister<Flag> SHOWN = LongRegister.of(MethodHandles.lookup(), Flag.class, "shown");

    /** Keep other threads' records off this one's cache line. HotSpot lays longs out in their order. */
    private long before1, before2, before3, before4, before5, before6, before7;

    /** An object's tag, or DOWN, which is written with release. */
    private long shown;

    /** How many calls the thread has made on fallbacks. Only it touches this. */
    long calls;

    private long after1, after2, after3, after4, after5, after6, after7;

    Flag(Thread owner) {
        super(owner);
    }
}
