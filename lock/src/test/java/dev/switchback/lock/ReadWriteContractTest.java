package dev.switchback.lock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract of a non-fair {@code ReentrantReadWriteLock}. Each test must leave the lock free and in working order. */
@Tag("contract")
@OnExpectedFence
@ParameterizedClass
@EnumSource(ReadWriteStart.class)
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
class ReadWriteContractTest {
    private final Actor reader = new Actor("reader");
    private final Actor second = new Actor("second");
    private final Actor writer = new Actor("writer");
    private final List<Actor.Action> cleanUp = new ArrayList<>();

    @Parameter
    ReadWriteStart start;

    private ReadWriteLock lock;
    private Lock read;
    private Lock write;
    private ReadWriteSubject subject;

    @BeforeEach
    void createLock() {
        lock = start.create(reader, cleanUp);
        read = lock.readLock();
        write = lock.writeLock();
        subject = ReadWriteSubject.of(lock);
    }

    @AfterEach
    void lockIsLeftFree() {
        try (reader;
                second;
                writer) {
            cleanUp.forEach(reader::run);
            assertThat(subject.getReadLockCount()).isZero();
            assertThat(subject.isWriteLocked()).isFalse();
            assertThat(subject.hasQueuedThreads()).isFalse();
            assertThat(write.tryLock()).isTrue();
            write.unlock();
        }
    }

    private void holdRead(Actor actor, int times) {
        for (int i = 0; i < times; i++) {
            actor.run(read::lock);
            if (start == ReadWriteStart.REVOKED_WHILE_READ) {
                assertThat(write.tryLock()).isFalse();
            }
        }
    }

    private <T> Future<T> queue(Actor actor, Callable<T> acquisition) {
        Future<T> pending = actor.ask(acquisition);
        Actor.until("a waiter has parked", () -> subject.hasQueuedThread(actor.thread) && actor.isParkedOnLock());
        return pending;
    }

    /** Locks and unlocks, and tells whether the caller's interrupt was set in between. */
    private static Callable<Boolean> through(Lock lock) {
        return () -> {
            lock.lock();
            lock.unlock();
            return Thread.interrupted();
        };
    }

    private static Callable<Boolean> interrupted(Actor.Action acquisition) {
        return () -> {
            assertThatThrownBy(acquisition::run).isInstanceOf(InterruptedException.class);
            return !Thread.interrupted();
        };
    }

    @Test
    void readersShareTheLockAndAreCounted() {
        holdRead(reader, 3);
        holdRead(second, 1);
        assertThat(subject.getReadLockCount()).isEqualTo(4);
        assertThat(reader.<Integer>call(subject::getReadHoldCount)).isEqualTo(3);
        assertThat(subject.getReadHoldCount()).isZero();
        assertThat(subject.isFair()).isFalse();
        assertThat(lock.toString()).endsWith("[Write locks = 0, Read locks = 4]");
        assertThat(read.toString()).endsWith("[Read locks = 4]");
        assertThat(write.toString()).endsWith("[Unlocked]");
        second.run(read::unlock);
        for (int left = 3; left > 0; left--) {
            assertThat(write.tryLock()).isFalse();
            reader.run(read::unlock);
        }
    }

    @Test
    void aWriterExcludesEveryoneAndReenters() throws InterruptedException {
        writer.run(write::lock);
        assertThat(writer.test(write::tryLock)).isTrue();
        assertThat(writer.<Integer>call(subject::getWriteHoldCount)).isEqualTo(2);
        assertThat(writer.test(subject::isWriteLockedByCurrentThread)).isTrue();
        assertThat(subject.isWriteLocked()).isTrue();
        assertThat(subject.isWriteLockedByCurrentThread()).isFalse();
        assertThat(lock.toString()).endsWith("[Write locks = 2, Read locks = 0]");
        assertThat(write.toString()).endsWith("[Locked by thread writer]");
        writer.run(write::unlock);
        for (Lock either : List.of(read, write)) {
            assertThat(reader.test(either::tryLock)).isFalse();
            assertThat(either.tryLock(1, MILLISECONDS)).isFalse();
            assertThat(either.tryLock(-1, MILLISECONDS)).isFalse();
        }
        writer.run(write::unlock);
    }

    @Test
    void aWriterWaitsForTheLastReader() {
        holdRead(reader, 2);
        holdRead(second, 1);
        Future<Boolean> pending = queue(writer, through(write));
        assertThat(subject.getQueueLength()).isOne();
        assertThat(subject.isWriteLocked()).isFalse();
        reader.run(read::unlock);
        second.run(read::unlock);
        assertThat(pending).isNotDone();
        reader.run(read::unlock);
        assertThat(Actor.result(pending)).isFalse();
    }

    @Test
    void everyWaitingWriterGetsItsTurn() {
        holdRead(reader, 1);
        Future<Boolean> first = queue(writer, through(write));
        Future<Boolean> next = queue(second, through(write));
        assertThat(subject.getQueueLength()).isEqualTo(2);
        reader.run(read::unlock);
        Actor.result(first);
        Actor.result(next);
    }

    @Test
    void readersWaitForTheWriter() {
        writer.run(write::lock);
        Future<Boolean> first = queue(reader, through(read));
        Future<Boolean> next = queue(second, through(read));
        writer.run(write::unlock);
        Actor.result(first);
        Actor.result(next);
    }

    @Test
    void aReaderReentersAndAnotherBargesWhileAWriterWaits() {
        holdRead(reader, 1);
        Future<Boolean> pending = queue(writer, through(write));
        reader.run(read::lock);
        reader.run(read::lockInterruptibly);
        assertThat(reader.test(() -> read.tryLock(0, SECONDS))).isTrue();
        assertThat(second.test(read::tryLock)).isTrue();
        second.run(read::unlock);
        for (int hold = 0; hold < 4; hold++) {
            reader.run(read::unlock);
        }
        Actor.result(pending);
    }

    @Test
    void aWriterThatGivesUpLeavesTheNextOneWaiting() {
        holdRead(reader, 1);
        assertThat(writer.test(() -> write.tryLock(2, MILLISECONDS))).isFalse();
        Future<Boolean> impatient = queue(writer, interrupted(write::lockInterruptibly));
        Future<Boolean> patient = queue(second, through(write));
        writer.thread.interrupt();
        assertThat(Actor.result(impatient)).isTrue();
        assertThat(write.tryLock()).isFalse();
        assertThat(patient).isNotDone();
        reader.run(read::unlock);
        Actor.result(patient);
    }

    @Test
    void aTimedWriterGetsInWhenTheReaderLeaves() {
        holdRead(reader, 1);
        Future<Boolean> pending = queue(writer, () -> write.tryLock(Long.MAX_VALUE, SECONDS));
        reader.run(read::unlock);
        assertThat(Actor.result(pending)).isTrue();
        writer.run(write::unlock);
    }

    @Test
    void anInterruptEndsOnlyAnInterruptibleWait() {
        for (Lock either : List.of(read, write)) {
            for (Actor.Action acquisition :
                    List.<Actor.Action>of(either::lockInterruptibly, () -> either.tryLock(1, SECONDS))) {
                assertThat(reader.test(interrupted(() -> {
                            Thread.currentThread().interrupt();
                            acquisition.run();
                        })))
                        .isTrue();
            }
        }
        holdRead(reader, 1);
        Future<Boolean> pending = queue(writer, through(write));
        writer.thread.interrupt();
        reader.run(read::unlock);
        assertThat(Actor.result(pending)).isTrue();
    }

    @Test
    void aWriterDowngradesButAReaderCannotUpgrade() {
        writer.run(write::lock);
        writer.run(() -> {
            for (int round = 0; round < 3_000; round++) { // enough for a bias, which must not be granted
                through(read).call();
            }
        });
        assertThat(reader.test(read::tryLock)).isFalse();
        writer.run(read::lock);
        writer.run(write::unlock);
        holdRead(reader, 1);
        writer.run(read::unlock);
        assertThat(reader.test(write::tryLock)).isFalse();
        assertThat(reader.test(() -> write.tryLock(1, MILLISECONDS))).isFalse();
        reader.run(read::unlock);
    }

    @Test
    void anUnlockWithoutAHoldThrowsAndChangesNothing() {
        for (int holds = 0; holds < 2; holds++) {
            assertThatThrownBy(read::unlock).isInstanceOf(IllegalMonitorStateException.class);
            assertThatThrownBy(write::unlock).isInstanceOf(IllegalMonitorStateException.class);
            assertThat(subject.getReadLockCount()).isEqualTo(holds);
            holdRead(reader, 1);
        }
        reader.run(() -> {
            read.unlock();
            read.unlock();
            assertThatThrownBy(read::unlock).isInstanceOf(IllegalMonitorStateException.class);
        });
    }

    @Test
    void aWriterThatOnlyTriesTurnsNoReaderAway() throws InterruptedException {
        holdRead(reader, 1);
        AtomicBoolean done = new AtomicBoolean();
        Future<Boolean> tries = writer.start(() -> {
            while (!done.get()) {
                assertThat(write.tryLock()).isFalse();
            }
        });
        try {
            for (int round = 0; round < 20_000; round++) {
                assertThat(round % 2 == 0 ? read.tryLock() : read.tryLock(0, SECONDS))
                        .isTrue();
                read.unlock();
            }
        } finally {
            done.set(true);
        }
        Actor.result(tries);
        reader.run(read::unlock);
    }

    @Test
    void aStreamOfReadersDoesNotStarveAWriter() {
        AtomicBoolean written = new AtomicBoolean();
        Actor.Action stream = () -> {
            while (!written.get()) {
                read.lock();
                Thread.sleep(1);
                read.unlock();
            }
        };
        List<Future<Boolean>> streams = List.of(reader.start(stream), second.start(stream));
        Actor.until("both read", () -> subject.getReadLockCount() == 2);
        assertThat(writer.test(through(write))).isFalse();
        written.set(true);
        streams.forEach(Actor::result);
    }

    @Test
    void aSignalledWriterWaitsForThoseWhoReadMeanwhile() {
        Condition condition = write.newCondition();
        Future<Integer> pending = writer.ask(() -> {
            write.lock();
            write.lock();
            condition.await();
            int seen = 10 * subject.getWriteHoldCount() + subject.getReadLockCount();
            write.unlock();
            write.unlock();
            return seen;
        });
        Actor.until("it awaits", () -> {
            write.lock();
            try {
                return subject.hasWaiters(condition) && subject.getWaitQueueLength(condition) == 1;
            } finally {
                write.unlock();
            }
        });
        reader.run(() -> {
            for (int round = 0; round < 3_000; round++) {
                through(read).call();
            }
            write.lock();
            condition.signal();
            read.lock();
            write.unlock();
        });
        Actor.until("it has queued", () -> subject.hasQueuedThread(writer.thread));
        reader.run(read::unlock);
        assertThat(Actor.result(pending)).isEqualTo(20);
    }

    @Test
    void anInterruptedAwaitReturnsOnlyWhenTheReadersHaveLeft() {
        Condition condition = write.newCondition();
        writer.run(write::lock);
        Future<Boolean> pending = writer.ask(interrupted(condition::await));
        reader.run(() -> {
            for (int round = 0; round < 3_000; round++) {
                through(read).call();
            }
            read.lock();
        });
        writer.thread.interrupt();
        Actor.until("it has queued", () -> subject.hasQueuedThread(writer.thread) || pending.isDone());
        assertThat(pending).isNotDone();
        reader.run(read::unlock);
        assertThat(Actor.result(pending)).isTrue();
        writer.run(write::unlock);
    }

    @Test
    void conditionsRefuseMisuse() throws InterruptedException {
        Condition condition = write.newCondition();
        Condition foreign = start.create(second, new ArrayList<>()).writeLock().newCondition();
        assertThatThrownBy(read::newCondition).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(condition::await).isInstanceOf(IllegalMonitorStateException.class);
        assertThatThrownBy(condition::signal).isInstanceOf(IllegalMonitorStateException.class);
        assertThatThrownBy(() -> subject.hasWaiters(condition)).isInstanceOf(IllegalMonitorStateException.class);
        assertThatThrownBy(() -> subject.hasWaiters(foreign)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> subject.hasWaiters(null)).isInstanceOf(NullPointerException.class);
        write.lock();
        assertThat(condition.await(1, MILLISECONDS)).isFalse();
        assertThat(subject.getWriteHoldCount()).isOne();
        write.unlock();
    }

    @Test
    void aReaderThatHasEndedStillHoldsTheLock() {
        ReadWriteLock abandoned = start.create(second, new ArrayList<>());
        Actor mortal = new Actor("mortal");
        mortal.run(abandoned.readLock()::lock);
        mortal.end();
        assertThat(abandoned.writeLock().tryLock()).isFalse();
    }

    @Test
    void aCopyIsFreeAndHasItsOwnConditions() throws Exception {
        holdRead(reader, 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Object[] {write.newCondition(), lock});
        }
        reader.run(read::unlock);
        Object[] copies = (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        ReadWriteLock copy = (ReadWriteLock) copies[1];
        assertThat(copy.writeLock().tryLock()).isTrue();
        assertThat(ReadWriteSubject.of(copy).hasWaiters((Condition) copies[0])).isFalse();
        assertThat(reader.test(copy.readLock()::tryLock)).isFalse();
    }

    @Test
    @EnabledForJreRange(minVersion = 21)
    void virtualThreadsWaitWithoutTheirCarriers() {
        holdRead(reader, 1);
        List<Actor> actors = new ArrayList<>();
        List<Future<Boolean>> pending = new ArrayList<>();
        for (int i = 0; i < 4 * Runtime.getRuntime().availableProcessors(); i++) {
            actors.add(new Actor("virtual", Actor.virtualThreads()));
            pending.add(queue(actors.get(i), through(write)));
        }
        reader.run(read::unlock);
        pending.forEach(Actor::result);
        actors.forEach(Actor::close);
    }
}
