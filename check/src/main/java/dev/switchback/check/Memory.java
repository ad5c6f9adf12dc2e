package dev.switchback.check;

/** How the processes see each other's writes. */
public enum Memory {
    /** Sequential consistency: every write is visible at once. */
    SC,
    /**
     * Total store order, as on x86. A write that is not volatile waits in its process's store buffer. A volatile write,
     * a full fence or a read-modify-write drains the caller's buffer, and a heavy fence drains everyone's.
     */
    TSO,
    /**
     * Java's access modes: plain, opaque, acquire and release, and volatile, with the five fences, monitors and final
     * fields. It allows what a compiler or an ARM processor may reorder, except a write ahead of an earlier read.
     */
    JAVA
}
