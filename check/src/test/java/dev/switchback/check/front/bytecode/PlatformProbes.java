package dev.switchback.check.front.bytecode;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.ByteOrder;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Questions to the platform that every ordinary JVM answers alike. Each method returns its answers, one to a line. */
@SuppressWarnings({"all", "removal", "deprecation", "unchecked", "rawtypes"})
final class PlatformProbes {
    public static volatile int counter;
    private static final Object CONSTANT = new Object();

    volatile boolean z;
    volatile byte b;
    volatile char c;
    volatile short s;
    volatile int i;
    volatile long j;
    volatile float f;
    volatile double d;
    volatile String text;

    private final StringBuilder answers = new StringBuilder();

    record Point(int x) {}

    public PlatformProbes() {}

    public static long twice(long value) {
        return 2 * value;
    }

    private String ask(Callable<?>... probes) {
        for (int index = 0; index < probes.length; index++) {
            Object answer;
            try {
                answer = probes[index].call();
            } catch (Exception thrown) {
                answer = thrown.getClass().getName();
            }
            answers.append(index).append(": ").append(answer).append(";");
        }
        return answers.toString();
    }

    private interface Risky {
        void run() throws Throwable;
    }

    private static Callable<?> does(Risky action) {
        return () -> {
            try {
                action.run();
                return "done";
            } catch (Throwable thrown) {
                return thrown.getClass().getName();
            }
        };
    }

    String classes() {
        Runnable lambda = () -> {};
        return ask(
                () -> getClass().getClassLoader() == ClassLoader.getSystemClassLoader(),
                () -> String.class.getClassLoader(),
                () -> int[].class.getClassLoader(),
                () -> Point[].class.getClassLoader().getName(),
                () -> ClassLoader.getSystemClassLoader().getParent() == ClassLoader.getPlatformClassLoader(),
                () -> ClassLoader.getPlatformClassLoader().getParent(),
                () -> getClass().getModule() == Point.class.getModule(),
                () -> getClass().getModule() == String.class.getModule(),
                () -> Logger.class.getModule().getName()
                        + List.class.getModule().isNamed(),
                () -> Class.forName("java.util.List", false, null),
                () -> Class.forName(Point.class.getName(), false, null),
                () -> Class.forName("java/util/List"),
                () -> Class.forName(String.class.getModule(), "java.util.List"),
                () -> Class.forName(Logger.class.getModule(), "java.util.List"),
                () -> lambda.getClass().isHidden() + " " + Point.class.isHidden(),
                () -> Point.class.getName() + Point.class.getSimpleName() + Point.class.getPackageName(),
                () -> int[].class.getPackageName() + int.class.getPackageName() + List[].class.getPackageName(),
                () -> Point.class.isRecord() + " " + List.class.isInterface() + int.class.isPrimitive()
                        + int[].class.isArray(),
                () -> Point.class.getModifiers() + " " + Point[].class.getModifiers() + " " + int.class.getModifiers(),
                () -> Point.class.getSuperclass() + " " + List.class.getSuperclass()
                        + Arrays.toString(int[].class.getInterfaces()),
                () -> List.class.isInstance(List.of()) + " " + Object[].class.isAssignableFrom(int[].class),
                () -> String.class.desiredAssertionStatus(),
                () -> Arrays.toString(TimeUnit.class.getEnumConstants()) + String.class.getEnumConstants(),
                () -> Enum.valueOf(TimeUnit.class, "DAYS"),
                () -> Enum.valueOf((Class) String.class, "DAYS"));
    }

    private Field own(String name) throws NoSuchFieldException {
        return PlatformProbes.class.getDeclaredField(name);
    }

    String reflection() {
        return ask(
                () -> String.class.getDeclaredField("value").trySetAccessible(),
                does(() -> String.class.getDeclaredField("value").setAccessible(true)),
                () -> String.class.getDeclaredField("value").get("a"),
                () -> Integer.class.getField("MAX_VALUE").trySetAccessible(),
                () -> Class.forName("sun.misc.Unsafe")
                        .getDeclaredField("theUnsafe")
                        .trySetAccessible(),
                does(() -> ArrayList.class.getDeclaredMethod("grow").setAccessible(true)),
                does(() -> Math.class.getDeclaredConstructor().setAccessible(true)),
                () -> Math.class.getDeclaredConstructor().newInstance(),
                () -> EdgeSpecimens.Cell.class.getDeclaredField("value").get(new EdgeSpecimens.Cell()),
                () -> {
                    Field value = EdgeSpecimens.Cell.class.getDeclaredField("value");
                    value.setAccessible(true);
                    return value.get(new EdgeSpecimens.Cell());
                },
                () -> Point.class.getDeclaredFields().length,
                does(() -> own("CONSTANT").set(null, "other")),
                does(() -> {
                    Field x = Point.class.getDeclaredField("x");
                    x.setAccessible(true);
                    x.setInt(new Point(1), 2);
                }),
                does(() -> own("i").set(this, "text")),
                () -> own("j").getInt(this),
                () -> own("i").get("another object"),
                does(() -> {
                    own("z").setBoolean(this, true);
                    own("b").setByte(this, (byte) 1);
                    own("c").setChar(this, 'c');
                    own("s").setShort(this, (short) 2);
                    own("j").setLong(this, 3);
                    own("f").setFloat(this, 4);
                    own("d").setDouble(this, 5);
                }),
                () -> "" + own("z").getBoolean(this) + own("b").getByte(this) + own("c").getChar(this)
                        + own("s").getShort(this) + own("j").getLong(this) + own("f").getFloat(this)
                        + own("d").getDouble(this),
                () -> getClass().getMethod("twice", long.class).invoke(null, 4),
                () -> getClass().getMethod("twice", long.class).invoke(null, "four"),
                () -> getClass().getMethod("twice", long.class).invoke(null),
                () -> String.class.getMethod("length").invoke(null),
                () -> String.class.getMethod("length").invoke(1),
                () -> String.class.getMethod("charAt", int.class).invoke("", 1),
                () -> Number.class.getConstructor().newInstance(),
                () -> Point.class.getDeclaredMethods().length + " " + Point.class.getConstructors().length
                        + Point.class.getDeclaredConstructors()[0].getParameterTypes()[0],
                () -> ArrayList.class.newInstance() + " "
                        + Point.class.getMethod("x").getReturnType(),
                () -> Point.class.newInstance(),
                () -> Array.getLength("no array"),
                () -> Array.newInstance(void.class, 1),
                () -> Array.getLength(Array.newInstance(int.class, 2)),
                () -> Array.getInt(new long[1], 0),
                () -> "" + Array.get(new int[1], 0) + Array.getBoolean(new boolean[1], 0)
                        + Array.getByte(new byte[1], 0) + (int) Array.getChar(new char[1], 0)
                        + Array.getShort(new byte[1], 0) + Array.getLong(new int[1], 0) + Array.getFloat(new int[1], 0)
                        + Array.getDouble(new int[1], 0),
                does(() -> {
                    Array.setBoolean(new boolean[1], 0, true);
                    double[] wide = {0};
                    Array.setByte(wide, 0, (byte) 1);
                    Array.setChar(wide, 0, 'a');
                    Array.setShort(wide, 0, (short) 1);
                    Array.setInt(wide, 0, 1);
                    Array.setLong(wide, 0, 1);
                    Array.setFloat(wide, 0, 1);
                    Array.setDouble(wide, 0, 1);
                }),
                does(() -> Array.set(new String[1], 0, 1)));
    }

    String handles() throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodType onLong = MethodType.methodType(long.class, long.class);
        MethodHandle twice = lookup.findStatic(getClass(), "twice", onLong);
        VarHandle number = lookup.findVarHandle(getClass(), "i", int.class);
        return ask(
                () -> lookup.lookupClass() + " " + lookup.in(Point.class).lookupClass()
                        + MethodHandles.publicLookup().lookupClass(),
                () -> lookup.ensureInitialized(Point.class) + " " + lookup.findClass("java.util.Map"),
                () -> MethodHandles.privateLookupIn(String.class, lookup).lookupClass(),
                () -> MethodHandles.privateLookupIn(Point.class, lookup).lookupClass(),
                () -> lookup.findVarHandle(String.class, "value", byte[].class).varType(),
                () -> lookup.findVarHandle(getClass(), "i", long.class).varType(),
                () -> lookup.findStaticVarHandle(getClass(), "counter", int.class)
                        .coordinateTypes(),
                () -> lookup.unreflectVarHandle(own("j")).varType(),
                () -> (long)
                        number.withInvokeExactBehavior().withInvokeBehavior().get(this),
                () -> (long) number.withInvokeExactBehavior().get(this),
                () -> MethodHandles.arrayElementVarHandle(int[].class).get(new int[1], 1),
                () -> (int) MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN)
                        .get(new byte[] {0, 0, 1, 2}, 0),
                does(() -> {
                    VarHandle.fullFence();
                    VarHandle.acquireFence();
                    VarHandle.releaseFence();
                    VarHandle.loadLoadFence();
                    VarHandle.storeStoreFence();
                }),
                does(() -> j = (long) twice.invokeExact(2L)),
                does(() -> j = (long) twice.invokeExact(2)),
                does(() -> text = "" + twice.invoke(2)),
                does(() -> text += (Object) twice.asType(twice.type().changeReturnType(Object.class))
                        .invokeExact(3L)),
                does(() ->
                        text += (int) lookup.findVirtual(ArrayList.class, "hashCode", MethodType.methodType(int.class))
                                .invokeExact(new ArrayList<>())),
                does(() -> text += lookup.findConstructor(ArrayList.class, MethodType.methodType(void.class))
                        .invoke()),
                does(() -> text +=
                        lookup.unreflect(String.class.getMethod("length")).invoke("ab")),
                does(() -> text += lookup.unreflectConstructor(ArrayList.class.getConstructor())
                        .invoke()),
                does(() -> lookup.findVirtual(ArrayList.class, "grow", MethodType.methodType(Object[].class))),
                does(() -> lookup.findStatic(String.class, "length", MethodType.methodType(int.class))),
                () -> text,
                () -> AtomicIntegerFieldUpdater.newUpdater(PlatformProbes.class, "i")
                        .incrementAndGet(this),
                () -> AtomicLongFieldUpdater.newUpdater(PlatformProbes.class, "i")
                        .get(this),
                () -> AtomicReferenceFieldUpdater.newUpdater(PlatformProbes.class, String.class, "text")
                        .get(this));
    }

    String system() {
        Object object = new Object();
        Logger logger = Logger.getLogger("probe");
        return ask(
                () -> System.getenv("PATH")
                        + System.getenv("NO SUCH VARIABLE")
                        + System.getenv().size(),
                () -> System.getProperty("java.version")
                        + System.getProperty("no.such", "otherwise")
                        + System.lineSeparator().length(),
                () -> System.getProperty(""),
                () -> System.setProperty("probe", "1") + System.getProperty("probe"),
                () -> System.getProperties().put("probe", "2") + " " + Integer.getInteger("probe"),
                () -> System.getProperties() == System.getProperties(),
                () -> System.clearProperty("probe") + System.getProperty("probe"),
                () -> System.getSecurityManager(),
                () -> System.identityHashCode(object) == object.hashCode() && System.identityHashCode(null) == 0,
                () -> TimeUnit.DAYS.hashCode() == System.identityHashCode(TimeUnit.DAYS),
                () -> Runtime.getRuntime().availableProcessors() > 0
                        && Runtime.getRuntime().maxMemory() > 0,
                () -> System.nanoTime() <= System.nanoTime() && System.currentTimeMillis() > 1_600_000_000_000L,
                () -> "text".hashCode() + " " + (new String("text").intern() == "text"),
                () -> String.format("%3d %s", 1, List.of())
                        + "%s".formatted(2)
                        + String.format(Locale.GERMANY, "%.1f", 1.5),
                () -> Float.intBitsToFloat(Float.floatToRawIntBits(1f) + 1) + " "
                        + Double.longBitsToDouble(Double.doubleToRawLongBits(1) + 1),
                () -> new int[] {1}.clone()[0],
                does(() -> System.arraycopy(new int[1], 0, new long[1], 0, 1)),
                () -> new Random(5).nextInt() + " " + new SplittableRandom(5).nextInt()
                        + ThreadLocalRandom.current().nextInt(1)
                        + UUID.randomUUID().version(),
                () -> AccessController.doPrivileged((PrivilegedAction<?>) () -> 1),
                () -> AccessController.doPrivileged((PrivilegedExceptionAction<?>) () -> {
                    throw new IOException();
                }),
                () -> new Throwable().getStackTrace()[0].getLineNumber()
                        + new NullPointerException().getStackTrace()[1].getMethodName(),
                () -> {
                    Throwable given = new Throwable();
                    given.setStackTrace(new StackTraceElement[0]);
                    return given.getStackTrace().length;
                },
                () -> new NullPointerException().getMessage(),
                () -> {
                    try {
                        return text.indexOf("a", 1);
                    } catch (NullPointerException raised) {
                        return raised.getMessage().substring(0, 43).replace('"', ' ');
                    }
                },
                () -> {
                    Reference<Object> weak = new WeakReference<>(object);
                    boolean kept = weak.refersTo(object) && weak.get() == object;
                    weak.clear();
                    return kept + " " + weak.get();
                },
                () -> {
                    Reference<?> phantom = new PhantomReference<>(object, null);
                    phantom.clear();
                    Reference.reachabilityFence(object);
                    return phantom.refersTo(null);
                },
                () -> (logger == Logger.getLogger("probe"))
                        + logger.getName()
                        + logger.isLoggable(Level.INFO)
                        + logger.isLoggable(Level.FINE),
                () -> TimeZone.getDefault() != null);
    }

    String startUp() {
        ClassLoader loader = getClass().getClassLoader();
        String file = "dev/switchback/check/front/bytecode/Checks.class";
        return ask(
                () -> loader.loadClass("java.util.List") + " " + Class.forName("java.lang.invoke.VarHandle"),
                () -> ClassLoader.getPlatformClassLoader().loadClass(Point.class.getName()),
                () -> loader.getResource("no/such") + " " + ClassLoader.getSystemResource("no/such")
                        + ClassLoader.getSystemResourceAsStream("no/such")
                        + ClassLoader.getSystemResources("no/such").hasMoreElements(),
                () -> loader.getResources(file).nextElement().getProtocol()
                        + loader.getResourceAsStream(file).read(),
                () -> getClass().getResource("Checks.class").getPath().endsWith(file) + " "
                        + getClass().getResourceAsStream("/" + file).available(),
                () -> System.getLogger("probe").getName()
                        + System.getLogger("probe").isLoggable(System.Logger.Level.DEBUG),
                does(() -> System.out.print("")),
                () -> ProcessHandle.current().pid(),
                () -> TimeZone.getTimeZone("UTC").getRawOffset(),
                () -> {
                    Thread.currentThread().setName("renamed");
                    return Thread.currentThread().getName();
                });
    }

    String threads() {
        Thread self = Thread.currentThread();
        Object monitor = new Object();
        return ask(
                () -> self.getThreadGroup() != null && self.getThreadGroup() == self.getThreadGroup(),
                () -> self.getContextClassLoader() == ClassLoader.getSystemClassLoader(),
                () -> {
                    ClassLoader before = self.getContextClassLoader();
                    self.setContextClassLoader(null);
                    Object now = self.getContextClassLoader();
                    self.setContextClassLoader(before);
                    return now;
                },
                () -> {
                    StringBuilder ran = new StringBuilder();
                    Thread made = new Thread(() -> ran.append("ran"), "made");
                    made.run();
                    made.setDaemon(true);
                    made.setPriority(3);
                    return ran
                            + made.getName()
                            + made.getState()
                            + made.isAlive()
                            + made.isDaemon()
                            + made.getPriority()
                            + (made.getId() != self.getId())
                            + self.getState();
                },
                () -> {
                    Thread made = new Thread();
                    boolean usual = made.getUncaughtExceptionHandler() == made.getThreadGroup();
                    made.setUncaughtExceptionHandler((thread, thrown) -> {});
                    Thread.setDefaultUncaughtExceptionHandler(Thread.getDefaultUncaughtExceptionHandler());
                    return usual
                            + made.getName().replaceAll("[0-9]", "")
                            + (made.getUncaughtExceptionHandler() == made.getThreadGroup());
                },
                does(() -> new Thread().setPriority(11)),
                does(() -> self.setDaemon(true)),
                () -> {
                    StringBuilder runs = new StringBuilder();
                    Cleaner.Cleanable once = Cleaner.create().register(monitor, () -> runs.append('x'));
                    once.clean();
                    once.clean();
                    return runs;
                },
                does(() -> Cleaner.create(null)),
                () -> self.isAlive() + " " + self.isDaemon() + self.getPriority() + (self.getId() > 0),
                () -> self.toString()
                        .endsWith("," + self.getPriority() + ","
                                + self.getThreadGroup().getName() + "]"),
                () -> ForkJoinPool.commonPool() == ForkJoinPool.commonPool()
                        && ForkJoinPool.getCommonPoolParallelism()
                                == Math.max(1, Runtime.getRuntime().availableProcessors() - 1),
                () -> {
                    self.interrupt();
                    return self.isInterrupted() + " " + Thread.interrupted() + Thread.interrupted();
                },
                does(() -> {
                    self.interrupt();
                    Thread.sleep(1);
                }),
                does(() -> Thread.sleep(-1)),
                does(() -> Thread.sleep(0, 1_000_000)),
                does(() -> {
                    Thread.yield();
                    Thread.onSpinWait();
                }),
                () -> {
                    long start = System.nanoTime();
                    Thread.sleep(1);
                    long taken = System.nanoTime() - start;
                    return taken >= 1_000_000 && taken < TimeUnit.HOURS.toNanos(1);
                },
                does(() -> monitor.wait(1)),
                does(monitor::notify),
                () -> {
                    synchronized (monitor) {
                        monitor.wait(1);
                        monitor.notifyAll();
                        return Thread.holdsLock(monitor);
                    }
                },
                does(() -> ForkJoinPool.managedBlock(new ForkJoinPool.ManagedBlocker() {
                    @Override
                    public boolean block() {
                        return true;
                    }

                    @Override
                    public boolean isReleasable() {
                        return false;
                    }
                })));
    }
}
