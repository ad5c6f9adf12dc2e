package dev.switchback.check.engine.memory;

/** The newest value of each location, during one move. */
public interface Heap {
    int load(int location);

    void store(int location, int value);
}
