package dev.switchback.check.front.register.plan;

import dev.switchback.observe.Access;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The contents of a mutation. An empty method or line matches any. */
public record Edit(Kind kind, String register, @Nullable Object value, String method, String line) {
    /** What is done to a matching access or fence. */
    public enum Kind {
        DROP_WRITE,
        DELAY_WRITE,
        WEAKEN,
        SPLIT_ATOMIC,
        FIX_READ,
        DROP_FULL_FENCE,
        DROP_HEAVY_FENCE
    }

    /** The register's name together with its holder's. */
    public static String qualifiedName(Access access) {
        Class<?> holder = access.holder().getClass();
        return holder.isArray()
                ? access.cell().name()
                : holder.getSimpleName() + "." + access.cell().name();
    }

    /** Whether it applies to this access, wherever the code is. */
    public boolean matches(Access access) {
        boolean fits = switch (kind) {
            case DROP_WRITE, DELAY_WRITE -> access.kind() == Access.Kind.WRITE;
            case WEAKEN -> access.kind() == Access.Kind.WRITE && access.mode() == Access.Mode.VOLATILE;
            case SPLIT_ATOMIC -> access.kind() != Access.Kind.WRITE && access.kind() != Access.Kind.READ;
            case FIX_READ -> access.kind() == Access.Kind.READ;
            case DROP_FULL_FENCE, DROP_HEAVY_FENCE -> false;
        };
        String name = access.cell().name();
        return fits && register.endsWith(name) && (register.equals(name) || register.equals(qualifiedName(access)));
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + (register.isEmpty() ? "" : " " + register)
                + (kind == Kind.FIX_READ ? " as " + value : "")
                + (method.isEmpty() ? "" : " in " + method)
                + (line.isEmpty() ? "" : " at " + line);
    }
}
