package dev.switchback.catalog.modules;

import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.modules.ReadCasRegister;
import dev.switchback.modules.SingleScannerSnapshot;
import dev.switchback.modules.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The building blocks that are linearizable, within the step bound that each class states. */
final class ObjectScenarios {
    private static final String SCAN = "scan";

    private record Write(int value) {
        @Override
        public String toString() {
            return "write(" + value + ")";
        }
    }

    private record Update(int component, int value) {
        @Override
        public String toString() {
            return "write(" + component + ", " + value + ")";
        }
    }

    /** The roles of one single-scanner snapshot. */
    private record Roles(
            List<SingleScannerSnapshot<Integer>.Writer> writers, SingleScannerSnapshot<Integer>.Scanner scanner) {
        static Roles claim(int components) {
            SingleScannerSnapshot<Integer> snapshot = new SingleScannerSnapshot<>(components, 0);
            return new Roles(
                    IntStream.range(0, components).mapToObj(snapshot::writer).toList(), snapshot.scanner());
        }
    }

    private ObjectScenarios() {}

    /** Each process writes and then reads. The third writes the initial value again, so a stale CAS can succeed. */
    static Scenario<?> register(int processes) {
        return Scenario.of("cas-register", processes, () -> new ReadCasRegister<>(0), (register, caller) -> {
                    int value = (caller.id() + 1) % 3;
                    write(caller, new Write(value), () -> register.write(value));
                    caller.call("read", register::read);
                })
                .linearizable(0, ObjectScenarios::onRegister)
                .stepBound(2);
    }

    /** Process 0 scans twice, so that a value forwarded to one scan can linger. Each other process writes twice. */
    static Scenario<?> singleScanner(int processes) {
        int components = processes - 1;
        return Scenario.of("snapshot", processes, () -> Roles.claim(components), (roles, caller) -> {
                    for (int round = 1; round <= 2; round++) {
                        if (caller.id() == 0) {
                            caller.call(SCAN, roles.scanner()::scan);
                        } else {
                            Update update = new Update(caller.id() - 1, round);
                            write(
                                    caller,
                                    update,
                                    () -> roles.writers()
                                            .get(update.component())
                                            .write(update.value()));
                        }
                    }
                })
                .linearizable(Collections.nCopies(components, 0), ObjectScenarios::onComponents)
                .stepBound(3 * components + 2)
                .forgetful();
    }

    static Scenario<?> anyScanner(int processes) {
        return anyScanner(processes, Snapshot::scan);
    }

    /** Each process updates once and scans. Process 0 updates twice, so that the others can borrow its scan. */
    static Scenario<?> anyScanner(int processes, Function<Snapshot<Integer>, List<Integer>> scan) {
        return Scenario.of("snapshot-n-writers", processes, () -> new Snapshot<>(processes, 0), (snapshot, caller) -> {
                    for (int round = 1; round <= (caller.id() == 0 ? 2 : 1); round++) {
                        Update update = new Update(caller.id(), round);
                        write(caller, update, () -> snapshot.update(update.component(), update.value()));
                    }
                    caller.call(SCAN, () -> scan.apply(snapshot));
                })
                .linearizable(Collections.nCopies(processes, 0), ObjectScenarios::onComponents)
                .stepBound(processes * (processes + 2) + 2)
                .forgetful();
    }

    private static void write(Caller caller, Object request, Runnable body) {
        caller.call("write", request, () -> {
            body.run();
            return Caller.DONE;
        });
    }

    private static Effect<Integer, ?> onRegister(Integer value, Object request) {
        return request instanceof Write write ? new Effect<>(write.value(), Caller.DONE) : new Effect<>(value, value);
    }

    private static Effect<List<Integer>, ?> onComponents(List<Integer> values, Object request) {
        if (request instanceof Update update) {
            List<Integer> next = new ArrayList<>(values);
            next.set(update.component(), update.value());
            return new Effect<>(List.copyOf(next), Caller.DONE);
        }
        return new Effect<>(values, values);
    }
}
