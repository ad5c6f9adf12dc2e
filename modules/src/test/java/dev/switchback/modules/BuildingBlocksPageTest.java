package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The code in docs/building-blocks.md. */
class BuildingBlocksPageTest {
    @Test
    void aLoneCallerGetsTheFirstSlot() {
        Renaming renaming = new Renaming(4);
        String[] slots = new String[renaming.names()];
        slots[renaming.rename(90210)] = "mine"; // no other caller gets this index
        assertThat(slots).startsWith("mine");
    }

    @Test
    void aLoneCallerFindsNoPartner() {
        OneShotExchanger<String> exchanger = new OneShotExchanger<>(2);
        Optional<String> theirs = exchanger.exchange("mine"); // empty if no partner came in time
        assertThat(theirs).isEmpty();
    }

    @Test
    void anyThreadScansAnUpdate() {
        Snapshot<Long> done = new Snapshot<>(3, 0L);
        done.update(2, 17L); // each writer under its own number
        List<Long> all = done.scan(); // any thread
        assertThat(all).containsExactly(0L, 0L, 17L);
    }

    @Test
    void theOneScannerSeesAWrite() {
        SingleScannerSnapshot<Long> done = new SingleScannerSnapshot<>(3, 0L);
        SingleScannerSnapshot<Long>.Writer worker = done.writer(2);
        SingleScannerSnapshot<Long>.Scanner monitor = done.scanner();
        worker.write(17L);
        List<Long> all = monitor.scan();
        assertThat(all).containsExactly(0L, 0L, 17L);
    }
}
