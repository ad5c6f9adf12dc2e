package dev.switchback.check.front.bytecode;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Seeded programs that run both on this JVM and on the interpreter. Each returns a log. Between their parts they write a
 * volatile field, so the interpreter has to stop, save the thread and restore it; with an odd seed they share what they
 * work on, so that it is reached in steps.
 */
@SuppressWarnings({"unused", "JdkObsolete", "try", "WaitNotInLoop"})
final class SequentialPrograms {
    private final Random random;
    private final boolean shares;
    private volatile Object shared;
    private volatile int number;
    private volatile long wide;
    private byte small;

    SequentialPrograms(int seed) {
        random = new Random(seed);
        shares = seed % 2 == 1;
    }

    private interface Part {
        Object run() throws Throwable;
    }

    private void note(StringBuilder log, Part part) {
        try {
            log.append(part.run());
        } catch (Throwable thrown) {
            log.append(thrown.getClass().getSimpleName());
        }
        log.append(';');
        shared = null;
    }

    private String log(Part... parts) {
        StringBuilder log = new StringBuilder();
        for (Part part : parts) {
            note(log, part);
        }
        return log.toString();
    }

    private <T> T use(T object) {
        shared = shares ? object : null;
        return object;
    }

    private long anyLong() {
        long[] edges = {0, 1, -1, 31, 32, 64, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE};
        return random.nextBoolean() ? edges[random.nextInt(edges.length)] : random.nextLong() >> random.nextInt(64);
    }

    private double anyDouble() {
        double[] edges = {0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, -1e300, Double.MIN_VALUE, 1e-40, 3e9};
        return random.nextInt(3) == 0 ? edges[random.nextInt(edges.length)] : anyLong() / 7.0;
    }

    String arithmetic() {
        StringBuilder log = new StringBuilder();
        for (int turn = 0; turn < 12; turn++) {
            long a = anyLong();
            long b = anyLong();
            int i = (int) a;
            int j = (int) b;
            double x = anyDouble();
            double y = anyDouble();
            float f = (float) x;
            float g = (float) y;
            log.append(log(
                    () -> List.of(i + j, i - j, i * j, -i, i << j, i >> j, i >>> j, i & j, i | j, i ^ j),
                    () -> List.of(a + b, a - b, a * b, -a, a << j, a >> j, a >>> j, a & b, a | b, a ^ b),
                    () -> List.of(i / j, i % j),
                    () -> List.of(a / b, a % b),
                    () -> Arrays.hashCode(new double[] {x + y, x - y, x * y, x / y, x % y, -x, (double) a, i, f}),
                    () -> Arrays.hashCode(new float[] {f + g, f - g, f * g, f / g, f % g, -f, (float) a, (float) i}),
                    () -> List.of((int) x, (long) x, (int) f, (long) f, (byte) i, (short) i, (int) (char) i),
                    () -> List.of(x < y, x > y, x == y, f <= g, f >= g, a < b, a == b, i <= j, i > j, i >= 0, i != j),
                    () -> List.of(
                            Math.floorMod(a, 7), Long.bitCount(a), Math.max(x, y), StrictMath.log(x), Math.sqrt(y)),
                    () -> Math.addExact(i, j)));
        }
        return log.toString();
    }

    private sealed interface Shape permits Square, Pair {
        default String kind() {
            return "shape";
        }
    }

    private record Square(long side, double weight, char mark, boolean solid) implements Shape {}

    private record Pair(Object left, String right) implements Shape {
        @Override
        public String kind() {
            return "pair of " + Shape.super.kind();
        }
    }

    private enum Colour {
        RED,
        GREEN {
            @Override
            int code() {
                return 7;
            }
        };

        int code() {
            return 1;
        }
    }

    private static class Base implements Cloneable {
        static final List<String> INITIALIZED = new ArrayList<>(List.of("base"));
        long total;
        final long[] longs = new long[2];
        final int[] ints = new int[2];

        String name() {
            return "base";
        }

        synchronized int fail(int code) {
            throw new IllegalStateException("code " + code);
        }

        @Override
        public Base clone() throws CloneNotSupportedException {
            return (Base) super.clone();
        }
    }

    private static final class Derived extends Base {
        static {
            INITIALIZED.add("derived");
        }

        @Override
        String name() {
            return "derived from " + super.name();
        }
    }

    String language() {
        int n = random.nextInt(5);
        Base base = use(n % 2 == 0 ? new Base() : new Derived());
        Shape shape = use(n < 2 ? new Square(anyLong(), n / 4.0, 'é', true) : new Pair(n, null));
        Object[] strings = use(new String[1]);
        return log(
                () -> base.name() + new Derived().name() + Base.INITIALIZED,
                () -> shape + shape.kind() + shape.hashCode() + shape.equals(new Pair(3, null)),
                () -> shape instanceof Square square ? square.side() : ((Pair) shape).left(),
                () -> (Square) shape,
                () -> (base.total += n) + base.total++ + (base.longs[n % 2] += 5) + base.longs[0]++ + base.ints[1]--,
                () -> base.clone().total,
                () -> base.fail(n),
                () -> Thread.holdsLock(base),
                () -> strings[0] = n,
                () -> strings[n],
                () -> new int[n - 2].length,
                () -> Arrays.deepToString(new long[n][2][]),
                () -> switch (Colour.values()[n % 2]) {
                    case RED -> Colour.valueOf("GREEN").code();
                    case GREEN -> EnumSet.allOf(Colour.class) + "" + new EnumMap<>(Map.of(Colour.RED, n));
                },
                () -> switch ("k" + n) {
                    case "k0", "k3" -> "some";
                    case "k1" -> Colour.valueOf("BLUE");
                    default ->
                        switch (n * 1000) {
                            case 2000 -> 'a';
                            default -> 'b';
                        };
                },
                () -> {
                    List<String> order = use(new ArrayList<>());
                    try (AutoCloseable closing = () -> order.add("closed")) {
                        order.add("body" + 10 / n);
                    } catch (ArithmeticException | IllegalStateException caught) {
                        order.add(caught.getMessage());
                    } finally {
                        order.add("finally");
                    }
                    return order;
                },
                () -> {
                    Function<Integer, Long> widened = Long::valueOf;
                    IntFunction<int[]> maker = int[]::new;
                    Supplier<String> bound = base::name;
                    Runnable marked = (Runnable & Serializable) () -> {};
                    return widened.andThen(x -> x + n).apply(4)
                            + bound.get()
                            + maker.apply(n).length
                            + (marked instanceof Serializable);
                },
                () -> {
                    base.notify();
                    return "notified";
                });
    }

    String text() {
        long value = anyLong();
        String word = use(Long.toString(value, 36) + (random.nextBoolean() ? "-Ünï" : "-λ€"));
        StringBuilder builder = use(new StringBuilder(word));
        return log(
                () -> word.toUpperCase(Locale.ROOT) + word.hashCode() + word.indexOf('-') + word.compareTo("m"),
                () -> builder.insert(1, value)
                        .append(1.5f)
                        .append(value / 3.0)
                        .reverse()
                        .toString(),
                () -> List.of(word.split("-", -1))
                        + word.replace("1", "one")
                        + word.substring(1).strip().repeat(2),
                () -> String.format(Locale.ROOT, "%5d %s %.2f %b %c", value, List.of(word), 0.5, true, 'x'),
                () -> Integer.parseInt(word),
                () -> Long.parseLong("" + value) + " " + Double.parseDouble(value + ".25") + Long.toHexString(value),
                () -> new String(word.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8),
                () -> Pattern.compile("[a-f]+").matcher(word).replaceAll("_"),
                () -> Objects.checkIndex(3, word.length() % 5),
                () -> BigInteger.valueOf(value).pow(3),
                () -> Duration.ofMillis(value % 100_000) + " " + TimeUnit.SECONDS.toNanos(value),
                () -> Instant.ofEpochSecond(value % 1000).plusSeconds(5).getEpochSecond(),
                () -> new UUID(value, ~value).hashCode() + " "
                        + ByteBuffer.allocate(16).putLong(value).flip().getInt());
    }

    String collections() {
        List<Collection<Integer>> all = List.of(
                new ArrayList<>(),
                new LinkedList<>(),
                new ArrayDeque<>(),
                new PriorityQueue<>(),
                new HashSet<>(),
                new TreeSet<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedDeque<>(),
                new ArrayBlockingQueue<>(4),
                new LinkedBlockingQueue<>(),
                new LinkedBlockingDeque<>(),
                new LinkedTransferQueue<>(),
                new PriorityBlockingQueue<>(),
                new CopyOnWriteArrayList<>(),
                new ConcurrentSkipListSet<>(),
                Collections.synchronizedList(new ArrayList<>()));
        StringBuilder log = new StringBuilder();
        for (Collection<Integer> collection : use(all)) {
            for (int turn = 0; turn < 8; turn++) {
                int item = random.nextInt(6) * 50;
                note(log, () -> switch (random.nextInt(6)) {
                    case 0 -> collection.remove(item);
                    case 1 -> collection.removeIf(held -> held < item);
                    case 2 -> collection.iterator().next();
                    default -> collection.add(item);
                });
            }
            log.append(collection);
        }
        return log.toString();
    }

    String maps() {
        List<Map<Long, String>> all = List.of(
                new HashMap<>(),
                new LinkedHashMap<>(),
                new TreeMap<>(),
                new ConcurrentHashMap<>(),
                new ConcurrentSkipListMap<>());
        StringBuilder log = new StringBuilder();
        for (Map<Long, String> map : use(all)) {
            for (int turn = 0; turn < 30; turn++) {
                long key = random.nextInt(24) * 0x100000001L; // equal hashes, so that bins become trees
                note(log, () -> switch (random.nextInt(7)) {
                    case 0 -> map.remove(key);
                    case 1 -> map.merge(key, "m", String::concat);
                    case 2 -> map.computeIfAbsent(key, Long::toHexString);
                    default -> map.put(key, "v");
                });
            }
            log.append(new TreeMap<>(map));
        }
        return log.toString();
    }

    String streams() {
        List<Integer> numbers = use(random.ints(12, 0, 40).boxed().collect(Collectors.toList()));
        return log(
                () -> numbers.stream()
                        .filter(x -> x % 2 == 0)
                        .map(x -> x * x)
                        .sorted()
                        .distinct()
                        .toList(),
                () -> numbers.stream().collect(Collectors.groupingBy(x -> x % 3, TreeMap::new, Collectors.counting())),
                () -> numbers.stream().mapToInt(x -> x).summaryStatistics().getAverage(),
                () -> numbers.stream().map(String::valueOf).collect(Collectors.joining("+")),
                () -> numbers.stream()
                        .max(Comparator.reverseOrder())
                        .filter(x -> x > 3)
                        .orElseThrow(),
                () -> BitSet.valueOf(new long[] {anyLong()}).stream().sum());
    }

    private static final AtomicIntegerFieldUpdater<SequentialPrograms> NUMBER =
            AtomicIntegerFieldUpdater.newUpdater(SequentialPrograms.class, "number");
    private static final AtomicLongFieldUpdater<SequentialPrograms> WIDE =
            AtomicLongFieldUpdater.newUpdater(SequentialPrograms.class, "wide");
    private static final AtomicReferenceFieldUpdater<SequentialPrograms, Object> SHARED =
            AtomicReferenceFieldUpdater.newUpdater(SequentialPrograms.class, Object.class, "shared");
    private static final ThreadLocal<int[]> OWN = ThreadLocal.withInitial(() -> new int[1]);

    String atomics() throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        VarHandle narrow = lookup.findVarHandle(SequentialPrograms.class, "small", byte.class);
        VarHandle count = lookup.findVarHandle(SequentialPrograms.class, "wide", long.class);
        VarHandle element = MethodHandles.arrayElementVarHandle(Object[].class);
        Object[] strings = use(new String[2]);
        int n = random.nextInt(3);
        long value = anyLong();
        return log(
                () -> (byte) narrow.getAndAdd(this, (byte) 100) + " " + narrow.getAndAdd(this, (byte) 100) + " "
                        + small,
                () -> count.compareAndSet(this, n, value) + " " + count.getAndBitwiseXor(this, 5L)
                        + count.getAcquire(this),
                () -> count.compareAndExchangeRelease(this, (Object) 5L, (Object) 9L) + " "
                        + count.getAndBitwiseOr(this, n),
                () -> element.getAndSet(strings, n, "x") + " " + element.getOpaque(strings, 1),
                () -> element.compareAndSet(strings, 0, null, value),
                () -> lookup.findVarHandle(SequentialPrograms.class, "absent", int.class),
                () -> NUMBER.addAndGet(this, n) + " " + NUMBER.updateAndGet(this, x -> x * 3)
                        + WIDE.getAndIncrement(this),
                () -> SHARED.compareAndSet(this, new Object(), "a") + " " + SHARED.getAndSet(this, new int[0]),
                () -> use(new AtomicLong(value)).accumulateAndGet(n, Math::max) + " "
                        + use(new AtomicBoolean()).getAndSet(true),
                () -> use(new AtomicIntegerArray(2)).addAndGet(n, 4),
                () -> use(new AtomicStampedReference<>("a", 1)).compareAndSet("a", "b", n, 2),
                () -> {
                    LongAdder adder = use(new LongAdder());
                    LongAccumulator most = use(new LongAccumulator(Math::max, 0));
                    adder.add(value);
                    most.accumulate(value);
                    return adder + " " + most;
                },
                () -> {
                    OWN.remove();
                    OWN.get()[0] += n;
                    return OWN.get()[0] + " "
                            + (ThreadLocalRandom.current().nextInt(1) + (int) Math.floor(Math.random()));
                },
                () -> use(new WeakReference<>(this)).get() == this
                        && use(new WeakHashMap<>(Map.of("a", 1))).containsKey("a"),
                () -> Base.class
                        .getDeclaredMethod("name")
                        .invoke(Derived.class.getDeclaredConstructor().newInstance()),
                () -> {
                    try {
                        return Base.class.getDeclaredMethod("fail", int.class).invoke(new Base(), n);
                    } catch (InvocationTargetException thrown) {
                        return thrown.getCause().getMessage();
                    }
                },
                () -> {
                    MethodHandle most = lookup.findStatic(
                            Math.class, "max", MethodType.methodType(long.class, long.class, long.class));
                    return (long) most.invokeExact(value, 2L) + " " + most.invoke(n, 1);
                },
                () -> SequentialPrograms.class.getDeclaredField("number").get(this)
                        + Colour.GREEN.getDeclaringClass().getName());
    }

    private static final ClassValue<String> NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return type.getSimpleName();
        }
    };

    private static final byte[] BYTES = new byte[16];

    String bytesAndServices() {
        long value = random.nextLong();
        int at = random.nextInt(12);
        ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer shared = ByteBuffer.wrap(BYTES).order(order);
        return log(
                () -> shared.putLong(0, value).putLong(8, ~value).getInt(at) + " " + shared.getShort(at) + " "
                        + (int) shared.getChar(at),
                () -> shared.putDouble(at, value / 3.0).getDouble(at) + " "
                        + shared.putFloat(at, (float) value).getFloat(at),
                () -> {
                    VarHandle view = MethodHandles.byteArrayViewVarHandle(int[].class, order);
                    view.set(BYTES, at, (int) value);
                    return Arrays.toString(BYTES) + (int) view.get(BYTES, 1);
                },
                () -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    new DataOutputStream(bytes).writeLong(value);
                    return Arrays.toString(bytes.toByteArray());
                },
                () -> new UUID(value, at) + " " + UUID.randomUUID().version()
                        + UUID.randomUUID().variant(),
                () -> {
                    long[] numbers = new long[8];
                    Array.setInt(numbers, at, at);
                    Array.set(numbers, 0, value);
                    return Array.getLong(numbers, at) + " " + Array.get(numbers, 0);
                },
                () -> {
                    ReferenceQueue<Object> queue = new ReferenceQueue<>();
                    PhantomReference<Object> phantom = new PhantomReference<>(this, queue);
                    return phantom.refersTo(this) + " " + phantom.enqueue() + phantom.refersTo(null)
                            + (queue.poll() == phantom);
                },
                () -> NAMES.get(String.class)
                        + NAMES.get(int[].class)
                        + MethodHandles.lookup().lookupClass());
    }

    String synchronizers() {
        int n = random.nextInt(3);
        ReentrantReadWriteLock both = use(new ReentrantReadWriteLock());
        ReentrantLock lock = use(new ReentrantLock(n == 0));
        StampedLock stamped = use(new StampedLock());
        return log(
                () -> both.readLock().tryLock() + " " + both.writeLock().tryLock(n, TimeUnit.MILLISECONDS)
                        + both.getReadHoldCount(),
                () -> lock.newCondition().await(1, TimeUnit.MILLISECONDS),
                () -> lock.tryLock() + " " + lock.newCondition().await(1, TimeUnit.MILLISECONDS) + lock.getHoldCount(),
                () -> stamped.validate(stamped.tryOptimisticRead()) + " "
                        + stamped.tryConvertToWriteLock(stamped.readLock()),
                () -> use(new Semaphore(n)).tryAcquire(2) + " "
                        + use(new CountDownLatch(n)).await(0, TimeUnit.SECONDS),
                () -> use(new Phaser(1)).arriveAndAwaitAdvance(),
                () -> use(CompletableFuture.completedFuture(n))
                        .thenApply(x -> 6 / x)
                        .join(),
                () -> {
                    FutureTask<Integer> task = use(new FutureTask<>(() -> 6 / n));
                    task.run();
                    return task.get();
                },
                () -> {
                    Thread.currentThread().interrupt();
                    LockSupport.park();
                    return new LinkedBlockingQueue<>().take();
                },
                Thread::interrupted);
    }
}
