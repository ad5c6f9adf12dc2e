package dev.switchback.check.engine.property;

/** What a {@link Property} hears. */
public enum Event {
    INVOKED,
    RETURNED,
    RELEASED,
    DRAINED;

    /** The value is the request or the response; a drain ignores it. */
    public Property tell(Property property, int process, Object value) {
        return switch (this) {
            case INVOKED -> property.invoked(process, value);
            case RETURNED -> property.returned(process, value);
            case RELEASED -> property.released(process, value);
            case DRAINED -> property.drained(process);
        };
    }
}
