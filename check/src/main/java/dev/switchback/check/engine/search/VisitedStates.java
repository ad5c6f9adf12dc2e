package dev.switchback.check.engine.search;

import dev.switchback.check.engine.property.PropertyTable;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;

/**
 * The states of one depth-first search, each with an address and a flag. Addresses rise in the order of the visits.
 *
 * <p>If the reducer {@linkplain Reducer#subsumes subsumes}, a state counts as visited once a state has been that differs
 * only in stricter properties. The two have the same moves, and each fault of the new state is one of the old. The states
 * that differ only in their properties are stored under the numbers 0, 1 and so on, with the properties in the payload.
 */
final class VisitedStates<S> {
    /** A state is compared with at most so many others. Further ones are stored under their properties, and found exactly. */
    private static final int MAX_RIVALS = 16;

    private static final int OPEN = 1;

    private final TupleSet keys = new TupleSet();
    private final Reducer<S> reducer;
    private final PropertyTable properties;

    VisitedStates(Reducer<S> reducer, PropertyTable properties) {
        this.reducer = reducer;
        this.properties = properties;
    }

    long size() {
        return keys.size();
    }

    boolean contains(State<S> state) {
        return locate(state, false) < 0;
    }

    /** Returns the address of a state that is new, and then open. Otherwise it returns minus that of the old one. */
    int add(State<S> state) {
        return locate(state, true);
    }

    private int locate(State<S> state, boolean adds) {
        IntList key = reducer.key(state);
        if (!reducer.subsumes()) {
            return probe(key, 0, adds);
        }
        int own = key.get(0);
        for (int rival = 0; rival < MAX_RIVALS; rival++) {
            key.set(0, rival);
            int address = probe(key, own, adds);
            if (address >= 0 || properties.isAsStrictAs(keys.payload(-address) >>> 1, own)) {
                return address;
            }
        }
        key.set(0, ~own);
        return probe(key, own, adds);
    }

    private int probe(IntList key, int ofProperties, boolean adds) {
        int address = adds ? keys.add(key) : -keys.address(key);
        if (address > 0) {
            keys.setPayload(address, ofProperties << 1 | OPEN);
        }
        return address;
    }

    boolean isOpen(int address) {
        return (keys.payload(address) & OPEN) != 0;
    }

    void close(int address) {
        keys.setPayload(address, keys.payload(address) & ~OPEN);
    }
}
