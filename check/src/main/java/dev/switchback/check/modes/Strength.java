package dev.switchback.check.modes;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Instruction.Kind;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.observe.Access.Mode;
import java.util.List;

/** The mode of an access, or the kind of a fence. */
public enum Strength {
    /** No fence at all. */
    NONE,
    PLAIN,
    OPAQUE,
    LOAD_LOAD,
    STORE_STORE,
    ACQUIRE,
    RELEASE,
    VOLATILE,
    FULL;

    static Strength of(Site site) {
        return switch (site.kind()) {
            case LOAD_FENCE -> LOAD_LOAD;
            case STORE_FENCE -> STORE_STORE;
            default ->
                site.kind() == Kind.FENCE && site.mode() == Mode.VOLATILE
                        ? FULL
                        : valueOf(site.mode().name());
        };
    }

    /** What Java offers at a site. None comes after a stronger one. */
    static List<Strength> offeredAt(Site site) {
        return switch (site.kind()) {
            case READ -> List.of(PLAIN, OPAQUE, ACQUIRE, VOLATILE);
            case WRITE -> List.of(PLAIN, OPAQUE, RELEASE, VOLATILE);
            case UPDATE -> List.of(PLAIN, ACQUIRE, RELEASE, VOLATILE);
            default -> List.of(NONE, LOAD_LOAD, STORE_STORE, ACQUIRE, RELEASE, FULL);
        };
    }

    static Strength strongestAt(Site site) {
        return offeredAt(site).get(offeredAt(site).size() - 1);
    }

    /** Whether it orders all that another does. */
    boolean includes(Strength other) {
        return other == this
                || switch (other) {
                    case NONE, PLAIN -> this != NONE;
                    case OPAQUE -> this != PLAIN;
                    case LOAD_LOAD -> this == ACQUIRE || this == FULL;
                    case STORE_STORE -> this == RELEASE || this == FULL;
                    default -> this == VOLATILE || this == FULL;
                };
    }

    Instruction applyTo(Instruction instruction) {
        Kind kind = switch (this) {
            case NONE -> Kind.NONE;
            case LOAD_LOAD -> Kind.LOAD_FENCE;
            case STORE_STORE -> Kind.STORE_FENCE;
            default -> instruction.reads() || instruction.writes() ? instruction.kind() : Kind.FENCE;
        };
        Mode mode = switch (this) {
            case NONE, LOAD_LOAD, STORE_STORE -> Mode.PLAIN;
            case FULL -> Mode.VOLATILE;
            default -> Mode.valueOf(name());
        };
        return new Instruction(kind, mode, instruction.location(), instruction.detail());
    }
}
