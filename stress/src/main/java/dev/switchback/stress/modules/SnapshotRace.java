package dev.switchback.stress.modules;

import dev.switchback.modules.SingleScannerSnapshot;
import dev.switchback.modules.Snapshot;
import dev.switchback.stress.StartingGate;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * One actor counts up in two components, always the first before the second, while the other scans. The first must lead
 * by 0 or 1 in every scan, and no scan may be older than the one before.
 */
final class SnapshotRace extends Race {
    private static final int ROUNDS = 4;

    private final BiConsumer<Integer, Integer> write;
    private final Supplier<List<Integer>> scan;
    private boolean consistent = true;

    private SnapshotRace(BiConsumer<Integer, Integer> write, Supplier<List<Integer>> scan) {
        this.write = write;
        this.scan = scan;
    }

    static Race anyScanner() {
        Snapshot<Integer> snapshot = new Snapshot<>(2, 0);
        return new SnapshotRace(snapshot::update, snapshot::scan);
    }

    static Race singleScanner() {
        SingleScannerSnapshot<Integer> snapshot = new SingleScannerSnapshot<>(2, 0);
        List<SingleScannerSnapshot<Integer>.Writer> writers = List.of(snapshot.writer(0), snapshot.writer(1));
        return new SnapshotRace((component, value) -> writers.get(component).write(value), snapshot.scanner()::scan);
    }

    /** A scan is one unhurried pass over the components. */
    static Race twin() {
        AtomicIntegerArray components = new AtomicIntegerArray(2);
        return new SnapshotRace(components::set, () -> {
            int first = components.get(0);
            StartingGate.pause(2);
            return List.of(first, components.get(1));
        });
    }

    @Override
    void act(int actor) {
        if (actor == 0) {
            for (int count = 1; count <= ROUNDS; count++) {
                write.accept(0, count);
                write.accept(1, count);
            }
            return;
        }
        int writes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            List<Integer> seen = scan.get();
            int lead = seen.get(0) - seen.get(1);
            consistent &= (lead == 0 || lead == 1) && seen.get(0) + seen.get(1) >= writes;
            writes = seen.get(0) + seen.get(1);
        }
    }

    @Override
    String verdict() {
        return allowedIf(consistent && scan.get().equals(List.of(ROUNDS, ROUNDS)));
    }
}
