package dev.switchback.check.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LedgerTest {
    @Test
    void viewsFollowTheirEntriesAcrossSeveralWords() {
        Random random = new Random(1);
        Ledger ledger = new Ledger(1);
        List<Integer> names = new ArrayList<>();
        List<Set<Integer>> views = new ArrayList<>(List.of(new HashSet<>()));
        for (int name = 0; name < 450; name++) {
            int at = random.nextInt(names.size() + 1);
            if (at < names.size() && name % 3 == 0) {
                ledger.remove(at);
                names.remove(at);
                views.remove(at + 1);
                ledger = ledger.copy();
                continue;
            }
            ledger.insert(at, LedgerEntry.of(LedgerEntry.Sort.WRITE, 0, name, LedgerEntry.Origin.UNKNOWN));
            names.add(at, name);
            views.add(at + 1, new HashSet<>());
            int view = random.nextInt(views.size());
            ledger.add(view, at);
            views.get(view).add(name);
            ledger.join(at + 1, view);
            views.get(at + 1).addAll(views.get(view));
        }
        assertThat(names).hasSizeGreaterThan(2 * Long.SIZE);
        for (int view = 0; view < views.size(); view++) {
            for (int at = 0; at < names.size(); at++) {
                assertThat(ledger.has(view, at)).isEqualTo(views.get(view).contains(names.get(at)));
            }
        }
    }
}
