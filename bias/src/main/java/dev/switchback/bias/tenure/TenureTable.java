package dev.switchback.bias.tenure;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's newest tenure in one pool: a hash table with linear probing, in which an ended thread's place is reused.
 *
 * <p>A thread local would cost each virtual thread a map, keep this library's class loader alive in pooled threads, and
 * not let a visitor find all the tenures. Nothing depends on the table but speed, so writers race freely: a thread whose
 * entry is lost gets a second tenure, and the first costs a fence of its own.
 *
 * <p>The pool is its table, and has none, because a claim spends its time on the chain of loads that ends here.
 */
abstract class TenureTable {
    static final int FIRST_SIZE = 16;

    /** Threads that find no place in a table of this size get no tenure. */
    static final int MAX_SIZE = 1 << 14;

    private static final int PROBES = 8;

    private static final ArrayRegister<Tenure> ENTRY = ArrayRegister.of("tenures");
    private static final RefRegister<TenureTable, @Nullable Object[]> ENTRIES =
            RefRegister.of(MethodHandles.lookup(), TenureTable.class, "entries");

    @SuppressWarnings("unused") // through ENTRIES
    private @Nullable Object[] entries;

    TenureTable() {
        Environment.created(this);
        entries = ENTRY.newArray(FIRST_SIZE);
    }

    /** Returns the entry that {@link #find} would look at first, whoever owns it. */
    final @Nullable Tenure first(int hash) {
        @Nullable Object[] table = entries();
        return ENTRY.getAcquire(table, index(table, hash));
    }

    @Nullable
    final Tenure find(Thread owner, int hash) {
        @Nullable Object[] table = entries();
        for (int probe = 0; probe < PROBES; probe++) {
            Tenure entry = ENTRY.getAcquire(table, index(table, hash + probe));
            if (entry == null || entry.refersTo(owner)) {
                return entry;
            }
            if (!entry.passed) {
                break; // spares a new thread the cache misses of a search through ended threads' entries
            }
        }
        return null;
    }

    /** Returns false if there is no room. */
    final boolean put(Tenure tenure, Thread owner) {
        for (@Nullable Object[] table = entries(); !putInto(table, tenure, owner); table = entries()) {
            if (table.length == MAX_SIZE) {
                return false;
            }
            grow(table);
        }
        return true;
    }

    private static boolean putInto(@Nullable Object[] table, Tenure tenure, Thread owner) {
        for (int probe = 0; probe < PROBES; probe++) {
            int index = index(table, tenure.hash + probe);
            Tenure entry = ENTRY.getAcquire(table, index);
            if (entry == null || entry.refersTo(owner) || !entry.isOwnerAlive()) {
                if (entry != null && entry.passed && entry.refersTo(owner)) {
                    tenure.passed = true;
                }
                ENTRY.setRelease(table, index, tenure);
                return true;
            }
            entry.passed = true;
        }
        return false;
    }

    private void grow(@Nullable Object[] table) {
        @Nullable Object[] larger = ENTRY.newArray(2 * table.length);
        for (int index = 0; index < table.length; index++) {
            Tenure entry = ENTRY.getAcquire(table, index);
            Thread owner = entry == null ? null : entry.get();
            if (entry != null && owner != null) {
                putInto(larger, entry, owner);
            }
        }
        ENTRIES.compareAndSet(this, table, larger);
    }

    /** Returns a copy of the entries, with nulls among them. */
    @Nullable
    final Tenure[] snapshot() {
        @Nullable Object[] table = entries();
        @Nullable Tenure[] copy = new Tenure[table.length];
        for (int index = 0; index < table.length; index++) {
            copy[index] = ENTRY.getAcquire(table, index);
        }
        return copy;
    }

    private @Nullable Object[] entries() {
        return Objects.requireNonNull(ENTRIES.getAcquire(this));
    }

    private static int index(@Nullable Object[] table, int hash) {
        return hash & (table.length - 1);
    }
}
