package dev.switchback.catalog.lock;

import dev.switchback.catalog.Entry;
import dev.switchback.check.Caller;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.Siblings;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * {@link BiasedLock} against a sequential reentrant lock, under TSO, with a policy that grants at once. Nothing here
 * parks: the queue is left to the lock's own tests.
 */
public final class LockScenarios {
    private static final int MAX_PROCESSES = 8;

    private LockScenarios() {}

    /** Gives the scenarios. */
    public static List<Entry> entries() {
        return List.of(
                entry(
                        "lock",
                        "BiasedLock, biased to process 0: all try it, and unlock if they got it",
                        3,
                        LockScenarios::handOver),
                entry("lock-claim", "all race to be the first to use a BiasedLock", 3, LockScenarios::claim),
                entry(
                        "lock-renewal",
                        "process 0 has two locks in one tenure; a visit to either ends it, and the other is renewed",
                        3,
                        LockScenarios::renewal),
                entry(
                        "lock-wholesale",
                        "two owners have a lock each, and a visitor ends both tenures with one fence",
                        3,
                        LockScenarios::wholesale),
                entry(
                        "lock-regrant",
                        "a BiasedLock is granted, revoked and granted again, and its owners end",
                        2,
                        LockScenarios::regrant),
                entry(
                        "lock-reentrant",
                        "re-entry, hold counts and refused unlocks across a revocation",
                        2,
                        LockScenarios::reentrant),
                entry(
                        "lock-streak",
                        "a BiasedLock earns its bias by a streak, which others can break",
                        2,
                        LockScenarios::streak),
                entry(
                                "lock-without-heavy-fence",
                                "fault: lock with a local fence in place of the heavy one",
                                3,
                                processes -> handOver(processes).mutate(Mutation.dropHeavyFence()))
                        .violatedUnderTso());
    }

    private static <T> Entry entry(String name, String summary, int processes, IntFunction<Scenario<T>> factory) {
        return Entry.of(name, summary, processes, factory).sizes(1, MAX_PROCESSES);
    }

    static Scenario<BiasedLock> handOver(int processes) {
        return scenario(
                processes,
                BiasedLock::biasedToCurrentThread,
                (lock, caller) -> rounds(lock, caller, caller.id() == 0 ? 2 : 1));
    }

    static Scenario<BiasedLock> claim(int processes) {
        return scenario(processes, BiasedLock::new, LockScenarios::tryLock);
    }

    /** Each process has as many rounds as given, on a lock that nobody has used. */
    static Scenario<BiasedLock> unused(int... rounds) {
        return scenario(rounds.length, BiasedLock::new, (lock, caller) -> rounds(lock, caller, rounds[caller.id()]));
    }

    /** Process 0 holds the first lock while it tries the second; the others each try one. */
    static Scenario<List<BiasedLock>> renewal(int processes) {
        return twoLocks(processes, (locks, caller) -> {
                    int first = caller.id() == 0 ? 0 : caller.id() % 2;
                    if (tryLock(locks, first, caller)) {
                        if (caller.id() == 0 && tryLock(locks, 1, caller)) {
                            unlock(locks, 1, caller);
                        }
                        unlock(locks, first, caller);
                    }
                })
                .prepare(0, locks -> locks.forEach(LockScenarios::use));
    }

    /** Processes 0 and 1 each try the lock that they have claimed; the others try both. */
    static Scenario<List<BiasedLock>> wholesale(int processes) {
        return twoLocks(processes, (locks, caller) -> {
                    for (int which = 0; which < 2; which++) {
                        if (caller.id() == which || caller.id() > 1) {
                            tryLock(locks, which, caller);
                        }
                    }
                })
                .prepare(0, locks -> use(locks.get(0)))
                .prepare(Math.min(1, processes - 1), locks -> use(locks.get(1)))
                .setting("bias.wholesale", 1);
    }

    static Scenario<BiasedLock> regrant(int processes) {
        int[] rounds = IntStream.range(0, processes).map(id -> id == 0 ? 3 : 1).toArray();
        return unused(rounds).threadsEnd();
    }

    static Scenario<BiasedLock> reentrant(int processes) {
        return scenario(processes, BiasedLock::biasedToCurrentThread, (lock, caller) -> {
            int holds = (tryLock(lock, caller) ? 1 : 0) + (tryLock(lock, caller) ? 1 : 0);
            caller.call(new SequentialLock.HoldCount(caller.id()), lock::getHoldCount);
            for (; holds > 0; holds--) {
                unlock(lock, caller);
            }
            caller.call("refused unlock", new SequentialLock.Unlock(caller.id()), () -> {
                try {
                    lock.unlock();
                    return Caller.DONE;
                } catch (IllegalMonitorStateException expected) {
                    return SequentialLock.REFUSED;
                }
            });
        });
    }

    static Scenario<BiasedLock> streak(int processes) {
        return scenario(processes, BiasedLock::new, (lock, caller) -> rounds(lock, caller, caller.id() == 0 ? 3 : 1))
                .setting("bias.streak", 2);
    }

    private static Scenario<BiasedLock> scenario(
            int processes, Supplier<BiasedLock> factory, Script<BiasedLock> script) {
        return configure(Scenario.of("lock", processes, factory, script)
                .linearizable(SequentialLock.FREE, SequentialLock::apply));
    }

    private static Scenario<List<BiasedLock>> twoLocks(int processes, Script<List<BiasedLock>> script) {
        return configure(Scenario.of("locks", processes, () -> Siblings.create(2), script)
                .linearizable(List.of(SequentialLock.FREE, SequentialLock.FREE), SequentialLock::applyToOne));
    }

    private static <T> Scenario<T> configure(Scenario<T> scenario) {
        return scenario.setting("bias.streak", 1)
                .setting("lock.spins", 1)
                .forgetful()
                .memory(Memory.TSO);
    }

    private static void rounds(BiasedLock lock, Caller caller, int rounds) {
        for (int round = 0; round < rounds; round++) {
            if (tryLock(lock, caller)) {
                unlock(lock, caller);
            }
        }
    }

    private static boolean tryLock(BiasedLock lock, Caller caller) {
        return caller.call(new SequentialLock.TryLock(caller.id()), lock::tryLock);
    }

    private static void unlock(BiasedLock lock, Caller caller) {
        caller.release(new SequentialLock.Unlock(caller.id()), lock::unlock);
    }

    private static boolean tryLock(List<BiasedLock> locks, int which, Caller caller) {
        return caller.call(
                "TryLock",
                new SequentialLock.On(which, new SequentialLock.TryLock(caller.id())),
                locks.get(which)::tryLock);
    }

    private static void unlock(List<BiasedLock> locks, int which, Caller caller) {
        caller.release(new SequentialLock.On(which, new SequentialLock.Unlock(caller.id())), locks.get(which)::unlock);
    }

    private static void use(BiasedLock lock) {
        if (lock.tryLock()) {
            lock.unlock();
        }
    }
}
