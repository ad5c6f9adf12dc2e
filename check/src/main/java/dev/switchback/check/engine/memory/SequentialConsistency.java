package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import java.util.function.IntUnaryOperator;

/** Every write goes straight to the heap, and every read comes from it. So the model is its own only state. */
public enum SequentialConsistency implements MemoryModel, MemoryState {
    INSTANCE;

    @Override
    public MemoryState initial(int processes) {
        return this;
    }

    @Override
    public String summary() {
        return "every write is visible at once, whatever its access mode";
    }

    @Override
    public boolean hasFences() {
        return false;
    }

    @Override
    public Mode strongestAlike(Instruction.Kind kind, Mode mode) {
        return Mode.VOLATILE;
    }

    @Override
    public boolean readsNewest() {
        return true;
    }

    @Override
    public int options(int process, Instruction instruction) {
        return 1;
    }

    @Override
    public int read(int process, int location, int newest, int option) {
        return newest;
    }

    @Override
    public MemoryState after(int process, Instruction instruction, int option, int value, NewestValues heap) {
        if (value != Instruction.NO_WRITE) {
            heap.store(instruction.location(), value);
        }
        return this;
    }

    @Override
    public void encode(IntList key) {}

    @Override
    public MemoryState renamed(IntUnaryOperator locations, IntUnaryOperator values) {
        return this;
    }
}
