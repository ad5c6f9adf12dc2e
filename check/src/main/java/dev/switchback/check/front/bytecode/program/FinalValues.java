package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that a location keeps for good once it has them, such as that of a field which is set once. A read of one
 * gives the same whenever it is made, so it commutes with all other steps.
 *
 * <p>A value counts as final until a write replaces it. A search that has relied on it is then out of date. One that ends
 * up to date has missed nothing: up to the first such write, any schedule is like one that it has tried.
 */
final class FinalValues {
    /**
     * The bits for published objects, which can be many. Those of all other values follow. A {@code Thread} counts as
     * another object, since {@link ThreadSymmetry} lets one thread's writes stand for the others'.
     */
    private static final int ITS_HOLDER = 0;

    private static final int ANOTHER_OBJECT = 1;

    /** The values of a {@linkplain Location#group group} of locations. */
    private record Values(BitSet reliedOn, BitSet replaced) {}

    private final Symbols symbols;
    private final Map<Object, Values> groups = new HashMap<>();
    private final List<Values> byLocation = new ArrayList<>();
    private boolean outdated;

    FinalValues(Symbols symbols) {
        this.symbols = symbols;
    }

    void begin() {
        outdated = false;
        groups.values().forEach(values -> values.reliedOn.clear());
    }

    boolean isOutdated() {
        return outdated;
    }

    boolean relyOn(int location, int value) {
        Values values = of(location);
        int bit = bit(location, value);
        if (values.replaced.get(bit)) {
            return false;
        }
        values.reliedOn.set(bit);
        return true;
    }

    void noteReplaced(int location, int value) {
        Values values = of(location);
        int bit = bit(location, value);
        if (!values.replaced.get(bit)) {
            outdated |= values.reliedOn.get(bit);
            values.replaced.set(bit);
        }
    }

    private Values of(int location) {
        while (byLocation.size() <= location) {
            byLocation.add(groups.computeIfAbsent(
                    symbols.location(byLocation.size()).group(), same -> new Values(new BitSet(), new BitSet())));
        }
        return byLocation.get(location);
    }

    private int bit(int location, int value) {
        Symbols.Published object = symbols.published(value);
        if (object != null) {
            return object == symbols.cell(location).holder() ? ITS_HOLDER : ANOTHER_OBJECT;
        }
        return symbols.value(value) instanceof HeapObject held && held.payload() instanceof Heap.ThreadNumber
                ? ANOTHER_OBJECT
                : ANOTHER_OBJECT + 1 + value;
    }
}
