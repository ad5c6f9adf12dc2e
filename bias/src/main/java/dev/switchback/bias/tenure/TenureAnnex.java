package dev.switchback.bias.tenure;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The tenures of a crowd, for which a {@link TenureTable} has no room.
 *
 * <p>Nobody tells the library when threads end, so the collector has to give this memory back. A tenure keeps its page
 * alive and a page its annex, and the references the other way are weak. A page is therefore lost only when no object
 * refers to any of its tenures, and then nobody needs to find them.
 */
final class TenureAnnex {
    private static final int PAGES = 256;
    private static final int PAGE_BITS = 6;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final int PROBES = 2;

    /** The entries of threads with neighbouring ids. */
    record Page(TenureAnnex annex, AtomicReferenceArray<@Nullable Tenure> entries) {}

    private final AtomicReferenceArray<@Nullable WeakReference<Page>> pages = new AtomicReferenceArray<>(PAGES);

    @Nullable
    Tenure find(Thread owner, int hash) {
        Page page = page(numberOf(hash));
        for (int probe = 0; page != null && probe < PROBES; probe++) {
            Tenure entry = page.entries.getAcquire(indexOf(hash + probe));
            if (entry == null || entry.refersTo(owner)) {
                return entry;
            }
        }
        return null;
    }

    /** Returns false if other threads have the places. */
    boolean put(Tenure tenure, Thread owner, int hash) {
        Page page = page(numberOf(hash));
        if (page == null) {
            page = new Page(this, new AtomicReferenceArray<>(PAGE_SIZE));
            pages.setRelease(numberOf(hash), new WeakReference<>(page));
        }
        for (int probe = 0; probe < PROBES; probe++) {
            if (TenureTable.isFreeFor(page.entries.getAcquire(indexOf(hash + probe)), owner)) {
                tenure.page = page;
                page.entries.setRelease(indexOf(hash + probe), tenure);
                return true;
            }
        }
        return false;
    }

    void addAllTo(List<Tenure> all) {
        for (int number = 0; number < PAGES; number++) {
            Page page = page(number);
            for (int index = 0; page != null && index < PAGE_SIZE; index++) {
                Tenure entry = page.entries.getAcquire(index);
                if (entry != null) {
                    all.add(entry);
                }
            }
        }
    }

    private @Nullable Page page(int number) {
        WeakReference<Page> reference = pages.getAcquire(number);
        return reference == null ? null : reference.get();
    }

    private static int numberOf(int hash) {
        return (hash >>> PAGE_BITS) & (PAGES - 1);
    }

    private static int indexOf(int hash) {
        return hash & (PAGE_SIZE - 1);
    }
}
