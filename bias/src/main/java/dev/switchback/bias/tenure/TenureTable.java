package dev.switchback.bias.tenure;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's newest tenure in one pool: a small hash table, in which an ended thread's place is reused. Threads that
 * find no room go to a {@link TenureAnnex}.
 *
 * <p>A thread local would cost each virtual thread a map, keep this library's class loader alive in pooled threads, and
 * not let a visitor find all the tenures. Nothing depends on the table but speed, so writers race freely: a thread whose
 * entry is lost gets a second tenure, and the first costs a fence of its own.
 *
 * <p>The pool is its table, and has none, because a claim spends its time on the chain of loads that ends here.
 */
abstract class TenureTable {
    static final int FIRST_SIZE = 16;

    /** This many entries can stay after their threads have ended. */
    static final int MAX_SIZE = 128;

    private static final int PROBES = 2;

    private static final ArrayRegister<Tenure> ENTRY = ArrayRegister.of("tenures");
    private static final RefRegister<TenureTable, @Nullable Object[]> ENTRIES =
            RefRegister.of(MethodHandles.lookup(), TenureTable.class, "entries");

    @SuppressWarnings("unused") // through ENTRIES
    private @Nullable Object[] entries;

    private volatile @Nullable WeakReference<TenureAnnex> annex;

    TenureTable() {
        Environment.created(this);
        entries = ENTRY.newArray(FIRST_SIZE);
    }

    /** Returns the entry that {@link #find} would look at first, whoever owns it. */
    final @Nullable Tenure first(Thread owner) {
        @Nullable Object[] table = entries();
        return ENTRY.getAcquire(table, index(table, hash(owner)));
    }

    final @Nullable Tenure find(Thread owner) {
        int hash = hash(owner);
        @Nullable Object[] table = entries();
        for (int probe = 0; probe < PROBES; probe++) {
            Tenure entry = ENTRY.getAcquire(table, index(table, hash + probe));
            if (entry == null || entry.refersTo(owner)) {
                return entry;
            }
        }
        TenureAnnex more = annex();
        return more == null ? null : more.find(owner, hash);
    }

    /** Returns false if there is no room. */
    final boolean put(Tenure tenure, Thread owner) {
        for (@Nullable Object[] table = entries(); !putInto(table, tenure, owner); table = entries()) {
            if (table.length == MAX_SIZE) {
                TenureAnnex more = annex();
                if (more == null) {
                    more = new TenureAnnex();
                    annex = new WeakReference<>(more);
                }
                return more.put(tenure, owner, hash(owner));
            }
            grow(table);
        }
        return true;
    }

    private static boolean putInto(@Nullable Object[] table, Tenure tenure, Thread owner) {
        for (int probe = 0; probe < PROBES; probe++) {
            int index = index(table, hash(owner) + probe);
            if (isFreeFor(ENTRY.getAcquire(table, index), owner)) {
                ENTRY.setRelease(table, index, tenure);
                return true;
            }
        }
        return false;
    }

    static boolean isFreeFor(@Nullable Tenure entry, Thread owner) {
        return entry == null || entry.refersTo(owner) || !entry.isOwnerAlive();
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

    /** Returns a copy of the entries. */
    final Tenure[] snapshot() {
        @Nullable Object[] table = entries();
        List<Tenure> all = new ArrayList<>();
        for (int index = 0; index < table.length; index++) {
            Tenure entry = ENTRY.getAcquire(table, index);
            if (entry != null) {
                all.add(entry);
            }
        }
        TenureAnnex more = annex();
        if (more != null) {
            more.addAllTo(all);
        }
        return all.toArray(new Tenure[0]);
    }

    private @Nullable TenureAnnex annex() {
        WeakReference<TenureAnnex> reference = annex;
        return reference == null ? null : reference.get();
    }

    /** Ids are consecutive, so they seldom collide. A subclass can lie about its id, which only costs speed. */
    private static int hash(Thread thread) {
        return (int) thread.getId();
    }

    private @Nullable Object[] entries() {
        return Objects.requireNonNull(ENTRIES.getAcquire(this));
    }

    private static int index(@Nullable Object[] table, int hash) {
        return hash & (table.length - 1);
    }
}
