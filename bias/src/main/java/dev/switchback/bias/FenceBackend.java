package dev.switchback.bias;

/** How the {@linkplain AsymmetricFence heavy fence} reaches the other threads. */
public enum FenceBackend {
    /** Linux interrupts every core that runs this process. Needs HotSpot, JDK 22 or later, and native access. */
    MEMBARRIER,
    /** HotSpot stops every thread for a moment. */
    SAFEPOINT,
    /** Both sides run a full fence. Slower for the owner, and right on every JVM. */
    SYMMETRIC
}
