package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Jdk;
import dev.switchback.agent.internals.MemberName;
import dev.switchback.agent.monitor.Waits;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** What a lookup calls with each method handle that it makes. The patch puts this class into {@code java.lang.invoke}. */
public final class Handles {
    private Handles() {}

    /** Returns a handle that calls {@link Waits} where that has to be, and still reveals the original method. */
    public static MethodHandle divert(MethodHandle handle) {
        MemberName member = Jdk.internalMemberName(handle);
        if (member == null || !Reflections.isDiverted(member.getDeclaringClass(), member.getName())) {
            return handle;
        }
        MethodType type = handle.type();
        try {
            MethodHandle ours = MethodHandles.publicLookup()
                    .findStatic(Waits.class, member.getName(), type.changeParameterType(0, Object.class));
            return Jdk.withInternalMemberName(ours.asType(type), member, Jdk.isInvokeSpecial(handle));
        } catch (NoSuchMethodException | IllegalAccessException impossible) {
            throw new LinkageError(member.getName(), impossible);
        }
    }
}
