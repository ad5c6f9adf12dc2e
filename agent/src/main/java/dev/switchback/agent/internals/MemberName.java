package dev.switchback.agent.internals;

/** The member behind a direct method handle. */
@StandsFor("java/lang/invoke/MemberName")
public final class MemberName {
    private MemberName() {}

    public native Class<?> getDeclaringClass();

    public native String getName();
}
