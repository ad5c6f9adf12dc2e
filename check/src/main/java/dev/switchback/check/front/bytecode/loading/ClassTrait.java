package dev.switchback.check.front.bytecode.loading;

import java.util.List;

/**
 * What the checker takes some classes to be like, by the beginnings of their names. The models of single methods are in
 * the intrinsics' table.
 */
public enum ClassTrait {
    /**
     * It keeps its promises only because processors order a read after the one that gave its object. No memory model here
     * does that, so its plain reads acquire.
     */
    DEPENDENT_READS("java/util/concurrent/ConcurrentSkipListMap"),

    /** It is written to be shared without a lock, so its data races are not reported. */
    RACES_ON_PURPOSE("java/util/concurrent/", "java/lang/", "jdk/internal/"),

    /** It makes one access for its caller, so a story shows that at the caller's line. */
    THIN(
            "java/util/concurrent/atomic/Atomic",
            "java/util/concurrent/locks/LockSupport",
            "java/lang/Object",
            "java/lang/Thread",
            "sun/misc/",
            "jdk/internal/",
            "dev/switchback/register/"),

    /** To use it is to do I/O. */
    INPUT_AND_OUTPUT(
            "java/io/File",
            "java/io/RandomAccessFile",
            "java/io/Console",
            "java/lang/Process",
            "java/net/Socket",
            "java/net/ServerSocket",
            "java/net/Datagram",
            "java/net/Inet",
            "java/nio/channels/",
            "java/nio/file/",
            "sun/nio/ch/",
            "sun/nio/fs/"),

    /** Only those of its methods can be called that have a model. */
    UNMODELLED("java/lang/invoke/", "java/lang/ClassLoader", "java/lang/Module", "java/lang/VirtualThread"),

    /** It is among the last two, but runs as it is. A semicolon ends a whole name. */
    PLAIN_CODE(
            "java/lang/invoke/MethodType;",
            "java/lang/invoke/ConstantBootstraps;",
            "java/io/File;",
            "java/io/File$PathStatus;",
            "java/io/FileSystem;");

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<String> prefixes;

    ClassTrait(String... prefixes) {
        this.prefixes = List.of(prefixes);
    }

    public boolean isOf(GuestClass type) {
        return prefixes.stream().anyMatch((type.name() + ";")::startsWith);
    }
}
