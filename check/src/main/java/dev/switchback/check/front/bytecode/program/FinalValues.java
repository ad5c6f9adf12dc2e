package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.vm.Location;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The values that a location keeps for good once it has them, such as that of a field which is set once. A read of one
 * gives the same whenever it is made, so it can be joined to the step before.
 *
 * <p>A value counts as final until a write replaces it. A search that has relied on it is then out of date. One that ends
 * up to date has missed nothing: up to the first such write, any schedule is like one that it has tried.
 */
public final class FinalValues {
    private static final int RELIED_ON = 1;
    private static final int REPLACED = 2;

    private final Symbols symbols;

    /** Published objects can be many, so they are judged together: as holders by field, and as values all alike. */
    private final Map<Object, Integer> groups = new HashMap<>();

    private final IntList groupOfLocation = new IntList();
    private final TupleSet pairs = new TupleSet();
    private final int[] pair = new int[2];
    private boolean used;
    private boolean outdated;

    FinalValues(Symbols symbols) {
        this.symbols = symbols;
    }

    /** Says whether reads are joined from now on, and forgets that an earlier search went out of date. */
    public void use(boolean joins) {
        used = joins;
        outdated = false;
    }

    public boolean isOutdated() {
        return outdated;
    }

    boolean isUsed() {
        return used;
    }

    boolean relyOn(int location, int value) {
        int address = address(location, value);
        if (pairs.payload(address) == REPLACED) {
            return false;
        }
        pairs.setPayload(address, RELIED_ON);
        return true;
    }

    void noteReplaced(int location, int value) {
        int address = address(location, value);
        outdated |= pairs.payload(address) == RELIED_ON;
        pairs.setPayload(address, REPLACED);
    }

    private int address(int location, int value) {
        while (groupOfLocation.size() <= location) {
            groupOfLocation.add(
                    groups.computeIfAbsent(group(symbols.location(groupOfLocation.size())), same -> groups.size()));
        }
        pair[0] = groupOfLocation.get(location);
        pair[1] = symbols.published(value) == null ? value : -1;
        return pairs.intern(pair);
    }

    private static Object group(Location location) {
        return location.holder().maker() == null
                ? location
                : Objects.requireNonNullElse(location.field(), location.holder().type());
    }
}
