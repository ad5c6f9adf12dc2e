package dev.switchback.check.engine.memory;

/** The newest value of each location, during one move. */
public interface NewestValues {
    int load(int location);

    void store(int location, int value);
}
