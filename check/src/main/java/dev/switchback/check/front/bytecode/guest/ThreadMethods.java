package dev.switchback.check.front.bytecode.guest;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The methods of {@code Thread} and {@code ThreadGroup} that need the JVM, on a {@link ThreadLife}. */
final class ThreadMethods {
    private static final String THREAD = "java/lang/Thread.";
    private static final String GROUP = "java/lang/ThreadGroup.";
    private static final String INIT = THREAD + "<init>(";
    private static final String NAMED_TASK = "Ljava/lang/ThreadGroup;Ljava/lang/String;ILjava/lang/Runnable;J";
    private static final String CONTEXT = "Ljava/security/AccessControlContext;";
    private static final String HANDLER = "UncaughtExceptionHandler(Ljava/lang/Thread$UncaughtExceptionHandler;)";

    /** The flag of the JDK's constructors for a thread that inherits no thread-local variables. */
    private static final int NO_INHERITANCE = 1 << 2;

    private static final AtomicInteger MADE = new AtomicInteger();
    private static final AtomicInteger UNNAMED = new AtomicInteger();

    private static volatile Thread.@Nullable UncaughtExceptionHandler defaultHandler;

    private ThreadMethods() {}

    @Replaces(INIT + "Ljava/lang/ThreadGroup;Ljava/lang/Runnable;Ljava/lang/String;J" + CONTEXT + "Z)")
    static void make(
            Thread thread,
            @Nullable ThreadGroup group,
            @Nullable Runnable task,
            String name,
            long stackSize,
            @Nullable Object context,
            boolean inherits) {
        make(
                thread,
                group,
                Objects.requireNonNull(name, "name cannot be null"),
                inherits ? 0 : NO_INHERITANCE,
                task,
                0);
    }

    @Replaces(INIT + NAMED_TASK + CONTEXT + ")")
    static void make(
            Thread thread,
            @Nullable ThreadGroup group,
            @Nullable String name,
            int flags,
            @Nullable Runnable task,
            long stackSize,
            @Nullable Object context) {
        make(thread, group, name, flags, task, stackSize);
    }

    @Replaces(INIT + NAMED_TASK + ")")
    static void make(
            Thread thread,
            @Nullable ThreadGroup group,
            @Nullable String name,
            int flags,
            @Nullable Runnable task,
            long stackSize) {
        ThreadLife parent = Primitives.life(Thread.currentThread());
        ThreadLife life = new ThreadLife(task, group == null ? parent.group : group, parent.daemon, parent.priority);
        fill(thread, life, name == null ? nextName() : name, flags);
    }

    /** The constructor of a virtual thread, whose subclass has the task. */
    @Replaces(INIT + "Ljava/lang/String;IZ)")
    static void make(Thread thread, @Nullable String name, int flags, boolean bound) {
        fill(
                thread,
                new ThreadLife(null, Primitives.mainGroup(), true, Thread.NORM_PRIORITY),
                name == null ? "" : name,
                flags);
    }

    private static void fill(Thread thread, ThreadLife life, String name, int flags) {
        Thread parent = Thread.currentThread();
        Primitives.setField(thread, "name", name);
        Primitives.attach(thread, life, MADE.incrementAndGet());
        boolean inherits = (flags & NO_INHERITANCE) == 0;
        Object inherited = inherits ? Primitives.getField(parent, "inheritableThreadLocals") : null;
        if (inherited != null) {
            Primitives.setField(thread, "inheritableThreadLocals", Primitives.inherit(inherited));
        }
        Primitives.setField(thread, "contextClassLoader", Primitives.getField(parent, "contextClassLoader"));
    }

    @Replaces(THREAD + "nextThreadNum()")
    static int nextNumber() {
        return UNNAMED.getAndIncrement();
    }

    @Replaces(THREAD + "genThreadName()")
    static String nextName() {
        return "Thread-" + nextNumber();
    }

    @Replaces(THREAD + "run()")
    static void run(Thread thread) {
        Runnable task = Primitives.life(thread).task;
        if (task != null) {
            task.run();
        }
    }

    @Replaces(THREAD + "start()")
    static void start(Thread thread) {
        Primitives.requireWholeTest();
        Primitives.life(thread).start(thread);
    }

    /** Nothing that the checker models asks a container for its threads. */
    @Replaces(THREAD + "start(Ljdk/internal/vm/ThreadContainer;)")
    static void start(Thread thread, Object container) {
        start(thread);
    }

    @Replaces(THREAD + "join(J)")
    static void join(Thread thread, long millis) throws InterruptedException {
        Threads.checkTimeout(millis);
        Primitives.requireWholeTest();
        Primitives.life(thread).join(thread, Threads.nanos(millis, 0));
    }

    @Replaces(THREAD + "join(Ljava/time/Duration;)")
    static boolean join(Thread thread, Duration time) throws InterruptedException {
        ThreadLife life = Primitives.life(thread);
        if (!life.hasStarted()) {
            throw new IllegalThreadStateException("Thread not started");
        }
        if (!time.isNegative() && !time.isZero()) {
            join(
                    thread,
                    Math.max(1, Math.min(time.getSeconds(), Integer.MAX_VALUE) * 1000 + time.getNano() / 1_000_000));
        }
        return life.hasEnded();
    }

    @Replaces(THREAD + "isAlive()")
    static boolean isAlive(Thread thread) {
        return !Primitives.startsThreads()
                ? Primitives.isGiven(thread)
                : Primitives.life(thread).isAlive();
    }

    @Replaces({THREAD + "getState()", THREAD + "threadState()"})
    static Thread.State state(Thread thread) {
        ThreadLife life = Primitives.life(thread);
        if (!life.hasStarted()) {
            return Thread.State.NEW;
        }
        if (thread == Thread.currentThread()) {
            return Thread.State.RUNNABLE;
        }
        Primitives.needStates();
        Locks.watchesWaiters();
        Thread.State waiting = life.waiting;
        return life.hasEnded() ? Thread.State.TERMINATED : waiting == null ? Thread.State.RUNNABLE : waiting;
    }

    @Replaces(THREAD + "isDaemon()")
    static boolean isDaemon(Thread thread) {
        return !Primitives.isReleased() && Primitives.life(thread).daemon;
    }

    @Replaces(THREAD + "setDaemon(Z)")
    static void setDaemon(Thread thread, boolean daemon) {
        if (Primitives.isVirtual(thread) && !daemon) {
            throw new IllegalArgumentException("'false' not legal for virtual threads");
        }
        if (isAlive(thread)) {
            throw new IllegalThreadStateException();
        }
        daemon(thread, daemon);
    }

    @Replaces(THREAD + "daemon(Z)")
    static void daemon(Thread thread, boolean daemon) {
        Primitives.life(thread).daemon = daemon;
    }

    @Replaces(THREAD + "getPriority()")
    static int priority(Thread thread) {
        return Primitives.isReleased() ? Thread.NORM_PRIORITY : Primitives.life(thread).priority;
    }

    @Replaces({THREAD + "setPriority(I)", THREAD + "priority(I)"})
    static void setPriority(Thread thread, int priority) {
        if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        if (!Primitives.isVirtual(thread)) {
            Primitives.life(thread).priority = priority;
        }
    }

    @Replaces(THREAD + "getThreadGroup()")
    static @Nullable ThreadGroup group(Thread thread) {
        ThreadLife life = Primitives.life(thread);
        return Primitives.startsThreads() && thread != Thread.currentThread() && life.hasEnded() ? null : life.group;
    }

    @Replaces(GROUP + "activeCount()")
    static int activeCount(ThreadGroup group) {
        return ThreadLife.membersOf(group, true).size();
    }

    @Replaces(GROUP + "enumerate([Ljava/lang/Thread;)")
    static int enumerate(ThreadGroup group, Thread[] into) {
        return enumerate(group, into, true);
    }

    @Replaces(GROUP + "enumerate([Ljava/lang/Thread;Z)")
    static int enumerate(ThreadGroup group, Thread[] into, boolean withSubgroups) {
        List<Thread> members = ThreadLife.membersOf(group, withSubgroups);
        int count = Math.min(members.size(), into.length);
        for (int index = 0; index < count; index++) {
            into[index] = members.get(index);
        }
        return count;
    }

    @Replaces(GROUP + "interrupt()")
    static void interrupt(ThreadGroup group) {
        for (Thread member : ThreadLife.membersOf(group, true)) {
            member.interrupt();
        }
    }

    @Replaces({
        THREAD + "set" + HANDLER,
        THREAD + "uncaughtExceptionHandler(Ljava/lang/Thread$UncaughtExceptionHandler;)"
    })
    static void setHandler(Thread thread, Thread.@Nullable UncaughtExceptionHandler handler) {
        Primitives.life(thread).handler = handler;
    }

    @Replaces(THREAD + "getUncaughtExceptionHandler()")
    static Thread.@Nullable UncaughtExceptionHandler handler(Thread thread) {
        Thread.UncaughtExceptionHandler own = Primitives.life(thread).handler;
        return own != null ? own : group(thread);
    }

    @Replaces(THREAD + "setDefault" + HANDLER)
    static void setDefaultHandler(Thread.@Nullable UncaughtExceptionHandler handler) {
        defaultHandler = handler;
    }

    @Replaces(THREAD + "getDefaultUncaughtExceptionHandler()")
    static Thread.@Nullable UncaughtExceptionHandler defaultHandler() {
        return defaultHandler;
    }
}
