package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.print;
import static dev.switchback.agent.programs.Probes.start;
import static dev.switchback.agent.programs.Probes.until;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Prints what a program can observe of its monitors. It must print the same with a bias as without. */
@SuppressWarnings({"JdkObsolete", "WaitNotInLoop", "ThreadPriorityCheck"})
public final class Behaviour {
    private Behaviour() {}

    public static void main(String[] arguments) {
        printHolding();
        printWaiting();
        printFailures();
        printCopies();
        printReflection();
        print("counts of many threads", () -> count(Executors.newFixedThreadPool(4), 4));
        print(
                "counts of virtual threads",
                () -> Runtime.version().feature() < 21
                        ? "none"
                        : count(
                                (ExecutorService) Executors.class
                                        .getMethod("newVirtualThreadPerTaskExecutor")
                                        .invoke(null),
                                300));
        print("threads in the program's group", () -> Thread.activeCount() < 9);
        print(
                "the hash of wide characters",
                () -> "\u0100\u0200\u0300".concat("!").hashCode());
        print("a deadlock", Behaviour::deadlock);
    }

    private static void printHolding() {
        Account account = new Account();
        Predicate<Object> reference = Thread::holdsLock;
        print("holdsLock", () -> account.with(() -> Thread.holdsLock(account)) + " " + Thread.holdsLock(account));
        print(
                "holdsLock after a re-entry",
                () -> account.with(() -> {
                    account.add(1);
                    return Thread.holdsLock(account);
                }));
        print("holdsLock by reference", () -> account.with(() -> reference.test(account)));
        print(
                "holdsLock by reflection",
                () -> account.with(
                        () -> Thread.class.getMethod("holdsLock", Object.class).invoke(null, account)));
        print("holdsLock in a thread's subclass", () -> account.with(() -> Asking.ask(account)));
        print(
                "holdsLock by handle",
                () -> account.with(() -> call(
                        MethodHandles.lookup()
                                .findStatic(
                                        Thread.class, "holdsLock", MethodType.methodType(boolean.class, Object.class)),
                        account)));
        print("the state of a visitor, and its interrupt", () -> {
            Account fresh = new Account();
            List<Object> seen = new ArrayList<>();
            Thread visitor = fresh.with(() -> {
                Thread second = start(() -> fresh.with(() -> seen.add(Thread.interrupted())));
                until(() -> second.getState() == Thread.State.BLOCKED);
                second.interrupt();
                return second;
            });
            visitor.join();
            return seen;
        });
    }

    private static void printWaiting() {
        print("notify without the monitor", () -> {
            Account account = new Account();
            account.add(1);
            account.notify();
            return "no complaint";
        });
        print("wait without the monitor", () -> {
            new Account().wait();
            return "no complaint";
        });
        print(
                "notify by reference, reflection and handle",
                () -> inFrame(account -> {
                    Runnable reference = account::notifyAll;
                    reference.run();
                    Object.class.getMethod("notify").invoke(account);
                    Object.class.getMethod("wait", long.class, int.class).invoke(account, 1, 1);
                    MethodHandle handle = MethodHandles.lookup()
                            .findVirtual(Account.class, "notify", MethodType.methodType(void.class));
                    return call(handle, account) + " " + MethodHandles.lookup().revealDirect(handle) + " "
                            + handle.type();
                }));
        print(
                "an interrupted wait",
                () -> inFrame(account -> {
                    Thread.currentThread().interrupt();
                    try {
                        account.wait();
                        return "returned";
                    } catch (InterruptedException expected) {
                        return Thread.holdsLock(account) + " " + Thread.interrupted() + " " + trace(expected);
                    }
                }));
        print(
                "a negative wait",
                () -> inFrame(account -> {
                    account.wait(-1);
                    return "returned";
                }));
        print(
                "a timed wait among visitors",
                () -> inFrame(account -> {
                    Thread visitor = start(() -> account.with(() -> 0));
                    until(() -> visitor.getState() == Thread.State.BLOCKED);
                    long start = System.nanoTime();
                    account.wait(200);
                    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                    return millis >= 199 ? "whole" : "cut short";
                }));
        print("notify wakes one", Behaviour::notifyOne);
    }

    private static void printFailures() {
        print("a stack trace and a message", () -> {
            try {
                return new Account().nameLength();
            } catch (NullPointerException expected) {
                return expected.getMessage() + " " + trace(expected);
            }
        });
        print("a block on null", () -> {
            new Keeper().holdMissing();
            return "no complaint";
        });
        print("notify on null", () -> {
            Account nothing = (new Account[1])[0];
            nothing.notify();
            return "no complaint";
        });
        print("free after an exception", () -> {
            Account account = new Account();
            try {
                return account.nameLength();
            } catch (NullPointerException expected) {
                return isFree(account);
            }
        });
        print("free after stack overflows", () -> {
            Account account = new Account();
            for (int round = 0; round < 20; round++) {
                try {
                    account.recurse();
                } catch (StackOverflowError expected) {
                    account.balance = 0;
                }
            }
            return isFree(account);
        });
    }

    private static void printCopies() {
        print(
                "a clone that is made inside",
                () -> inFrame(account -> {
                    Account copy = account.clone();
                    return Thread.holdsLock(copy) + " " + isFree(copy);
                }));
        print("serialized bytes", () -> {
            Account account = new Account();
            account.add(7);
            Vector<Object> all = new Vector<>(List.of(account, new Account.Savings(), new Hashtable<>(Map.of(1, 2))));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(all);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                Account read = (Account) ((Vector<?>) in.readObject()).get(0);
                read.add(1);
                return read.balance + " " + HexFormat.of().formatHex(bytes.toByteArray());
            }
        });
        print("locks that other code can see", new Keeper()::classesOfShownLocks);
    }

    private static void printReflection() {
        for (Class<?> type : List.of(Account.class, Account.Savings.class, Keeper.class, Vector.class)) {
            print(
                    "the members of " + type.getSimpleName(),
                    () -> Stream.of(
                                    type.getDeclaredFields(),
                                    type.getFields(),
                                    type.getDeclaredMethods(),
                                    type.getInterfaces())
                            .flatMap(Arrays::stream)
                            .map(Object::toString)
                            .sorted()
                            .toList());
        }
        print(
                "class data",
                () -> MethodHandles.classData(
                        MethodHandles.privateLookupIn(Account.class, MethodHandles.lookup()), "_", Object.class));
    }

    private interface Body {
        Object run(Account account) throws Exception;
    }

    private static Object inFrame(Body body) throws Exception {
        Account account = new Account();
        return account.with(() -> body.run(account));
    }

    private static Object call(MethodHandle handle, Object argument) {
        try {
            return handle.invoke(argument);
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    private static List<String> trace(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace()).map(Object::toString).toList();
    }

    private static boolean isFree(Account account) throws InterruptedException {
        Thread other = start(() -> account.with(() -> 0));
        other.join(TimeUnit.SECONDS.toMillis(30));
        return !other.isAlive();
    }

    private static int notifyOne() throws Exception {
        Account account = new Account();
        AtomicInteger woken = new AtomicInteger();
        List<Thread> waiters = new ArrayList<>();
        for (int count = 0; count < 3; count++) {
            Thread waiter = start(() -> account.with(() -> {
                account.wait();
                return woken.incrementAndGet();
            }));
            until(() -> waiter.getState() == Thread.State.WAITING);
            waiters.add(waiter);
        }
        account.hold(account::notify);
        until(() -> woken.get() > 0
                && waiters.stream().allMatch(waiter -> !waiter.isAlive() || waiter.getState() == Thread.State.WAITING));
        return woken.get();
    }

    /** Each thread also yields inside, which takes a virtual one off its carrier. */
    private static int count(ExecutorService threads, int tasks) throws Exception {
        Account account = new Account();
        List<Callable<Integer>> work = new ArrayList<>();
        for (int task = 0; task < tasks; task++) {
            work.add(() -> {
                for (int round = 0; round < 60_000 / tasks; round++) {
                    account.add(1);
                }
                return account.with(() -> {
                    int before = account.balance;
                    Thread.yield();
                    account.balance = before + 1;
                    return before;
                });
            });
        }
        threads.invokeAll(work);
        threads.shutdown();
        return account.balance;
    }

    private static int deadlock() {
        Account[] accounts = {new Account(), new Account()};
        CountDownLatch inside = new CountDownLatch(2);
        for (int index = 0; index < 2; index++) {
            Account first = accounts[index];
            Account second = accounts[1 - index];
            start(() -> first.with(() -> {
                inside.countDown();
                inside.await();
                return second.with(() -> 0);
            }));
        }
        long[][] found = new long[1][];
        until(() -> {
            found[0] = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
            return found[0] != null;
        });
        return found[0].length;
    }

    private static final class Asking extends Thread {
        static boolean ask(Object subject) {
            return holdsLock(subject);
        }
    }
}
