package dev.switchback.check.front.bytecode.vm;

/** Java's access modes. A fence has one too: volatile for a full one. */
public enum Mode {
    PLAIN,
    OPAQUE,
    ACQUIRE,
    RELEASE,
    VOLATILE
}
