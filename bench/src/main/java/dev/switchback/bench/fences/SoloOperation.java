package dev.switchback.bench.fences;

import dev.switchback.check.Cost;
import dev.switchback.check.Explorer;
import dev.switchback.check.Scenario;
import dev.switchback.lock.BiasedLock;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import dev.switchback.universal.Options;
import java.util.concurrent.locks.Lock;

/** An operation that one thread repeats. The same code is counted and timed. */
public enum SoloOperation {
    BIASED_LOCK("BiasedLock"),
    BIASED_TAS("test-and-set, biased"),
    BIASED_ATOM("Atom, biased"),
    REGISTER_TAS("test-and-set, registers"),
    CAS_ATOM("Atom, CAS chain"),
    REGISTER_ATOM("Atom on register stages");

    private final String label;

    SoloOperation(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Makes a new object, and returns the operation on it. */
    Runnable prepare() {
        return switch (this) {
            case BIASED_LOCK -> lockAndUnlock(new BiasedLock());
            case BIASED_TAS -> winAndReset(ResettableTestAndSet.biased());
            case BIASED_ATOM -> flip(Chain.biased());
            case REGISTER_TAS -> winAndReset(ResettableTestAndSet.create());
            case CAS_ATOM -> flip(Chain.cas());
            case REGISTER_ATOM -> flip(Chain.paper());
        };
    }

    /** Counts one operation in the steady state: after two others, the first of which earns any bias. */
    public Cost count() {
        Scenario<Runnable> scenario = Scenario.of(
                        name(), 1, this::prepare, (operation, caller) -> caller.run(label, operation))
                .setting("bias.streak", 1)
                .prepare(0, operation -> {
                    operation.run();
                    operation.run();
                });
        return Explorer.create().soloCost(scenario).solo().get(0).total();
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    private static Runnable lockAndUnlock(Lock lock) {
        return () -> {
            lock.lock();
            lock.unlock();
        };
    }

    private static Runnable winAndReset(ResettableTestAndSet flag) {
        return () -> {
            if (flag.testAndSet()) {
                flag.reset();
            }
        };
    }

    private static Runnable flip(Chain chain) {
        Atom<Boolean> atom = Atom.of(false, Options.defaults().withChain(chain));
        return () -> atom.updateAndGet(state -> !state);
    }
}
