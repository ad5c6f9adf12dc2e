package dev.switchback.agent.internals;

/** Texts that are known when a patch is made. Each call becomes the text itself. */
public final class Constants {
    private Constants() {}

    /** The {@code java.runtime.version} of the JDK that the patch was made from. */
    public static native String version();

    /** The size in bytes of that JDK's {@code lib/modules}. */
    public static native String imageSize();

    /** What to say to the user of another JDK. */
    public static native String refusal();

    /** What the patch is for, as {@code Plan} writes it. */
    public static native String plan();
}
