package dev.switchback.check.engine.reduce;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Prospects;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The locations that a process may still read or write, from some point on. It only ever grows. */
public class Footprint {
    public final BitSet reads = new BitSet();
    public final BitSet writes = new BitSet();

    public final void add(Instruction step) {
        if (step.reads()) {
            reads.set(step.location());
        }
        if (step.writes()) {
            writes.set(step.location());
        }
    }

    public final void addAccesses(Footprint later) {
        reads.or(later.reads);
        writes.or(later.writes);
    }

    /** Tells whether the footprint has changed. */
    public int size() {
        return reads.cardinality() + writes.cardinality();
    }

    /** What a memory model may rely on, given each process's footprint. A process without one may do anything. */
    public static Prospects prospects(IntFunction<@Nullable Footprint> footprints) {
        return new Prospects() {
            @Override
            public boolean mayRead(int process, int location) {
                Footprint footprint = footprints.apply(process);
                return footprint == null || footprint.reads.get(location);
            }

            @Override
            public boolean mayWrite(int process, int location) {
                Footprint footprint = footprints.apply(process);
                return footprint == null || footprint.writes.get(location);
            }
        };
    }
}
