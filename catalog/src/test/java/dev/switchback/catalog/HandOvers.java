package dev.switchback.catalog;

import dev.switchback.WaitFree;
import dev.switchback.consensus.Consensus;
import dev.switchback.lock.BiasedLock;
import dev.switchback.modules.OneShotExchanger;
import dev.switchback.modules.ReadCasRegister;
import dev.switchback.modules.SingleScannerSnapshot;
import dev.switchback.modules.Snapshot;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Replicated;
import java.util.concurrent.atomic.AtomicReference;

/** Users of the library that pass plain data through it. Each call throws if it finds that data blank or stale. */
@SuppressWarnings("unused") // called by name
final class HandOvers {
    private HandOvers() {}

    /** Its field is neither final nor volatile. */
    static final class Parcel {
        int content = 1;

        Parcel open() {
            if (content == 0) {
                throw new IllegalStateException("the parcel is blank");
            }
            return this;
        }

        Parcel copy() {
            open();
            return new Parcel();
        }

        void visit() {
            open().content = 0;
            content = 1;
        }
    }

    /** The broken twin: it publishes without a release. */
    static final class Careless {
        private final AtomicReference<Parcel> latest = new AtomicReference<>(new Parcel());

        void pass() {
            latest.setOpaque(latest.getAcquire().copy());
        }
    }

    static final class OfLock {
        private final BiasedLock lock = new BiasedLock();
        private final Parcel guarded = new Parcel();

        void pass() {
            if (lock.tryLock()) {
                guarded.visit();
                lock.unlock();
            }
        }
    }

    static class OfTestAndSet {
        private final ResettableTestAndSet busy;
        private final Parcel guarded = new Parcel();

        OfTestAndSet() {
            this(ResettableTestAndSet.create());
        }

        OfTestAndSet(ResettableTestAndSet busy) {
            this.busy = busy;
        }

        void pass() {
            if (busy.testAndSet()) {
                guarded.visit();
                busy.reset();
            }
        }
    }

    static final class OfBiasedTestAndSet extends OfTestAndSet {
        OfBiasedTestAndSet() {
            super(ResettableTestAndSet.biased());
        }
    }

    static final class OfConsensus {
        private final WaitFree<Parcel, Parcel, Parcel> chain = Consensus.chain(2);

        void pass(int process) {
            chain.apply(process, new Parcel()).open();
        }
    }

    static final class OfAtom {
        private final Atom<Parcel> atom = Atom.of(new Parcel());

        void pass() {
            atom.updateAndGet(Parcel::copy).open();
        }

        void look() {
            atom.get().open();
        }
    }

    static final class OfReplicated {
        private final Replicated<Parcel> replicated = Replicated.of(new Parcel(), Parcel::copy);

        void pass() {
            replicated.update(Parcel::visit);
        }

        void look() {
            replicated.read(state -> state.open().content);
        }
    }

    static final class OfBlocks {
        private final OneShotExchanger<Parcel> exchanger = new OneShotExchanger<>(2, 1);
        private final ReadCasRegister<Parcel> register = new ReadCasRegister<>(new Parcel());
        private final Snapshot<Parcel> snapshot = new Snapshot<>(2, new Parcel());
        private final SingleScannerSnapshot<Parcel> single = new SingleScannerSnapshot<>(1, new Parcel());
        private final SingleScannerSnapshot<Parcel>.Writer writer = single.writer(0);
        private final SingleScannerSnapshot<Parcel>.Scanner scanner = single.scanner();

        void exchange() {
            exchanger.exchange(new Parcel()).ifPresent(Parcel::open);
        }

        void register() {
            register.write(new Parcel());
            register.read().open();
        }

        void snapshot(int process) {
            snapshot.update(process, new Parcel());
            snapshot.scan().forEach(Parcel::open);
        }

        void write() {
            writer.write(new Parcel());
        }

        void scan() {
            scanner.scan().forEach(Parcel::open);
        }
    }
}
