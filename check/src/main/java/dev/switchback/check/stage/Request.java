package dev.switchback.check.stage;

/**
 * One element of a history. The name tells equal requests of different callers apart.
 *
 * @param <Q> the stage's request type
 * @param name unique in its history; a constraint should not depend on what it says
 * @param value what was asked for
 */
public record Request<Q>(String name, Q value) {
    @Override
    public String toString() {
        return name + ":" + value;
    }
}
