package dev.switchback.check.front.bytecode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/** Classes whose faults lie behind a wrapper, a helper or the JDK. */
final class SubtleSpecimens {
    private SubtleSpecimens() {}

    /** Only what its class can do to it tells one from another. */
    abstract static class Value {
        @Override
        public boolean equals(Object other) {
            return other instanceof Value;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    static final class SetByANestmate extends Value {
        private int number;
    }

    static int exchange(SetByANestmate value, int number) {
        int before = value.number;
        value.number = number;
        return before;
    }

    static final class SetStatically extends Value {
        private int number;

        static int next(SetStatically value) {
            return value.number++;
        }
    }

    static final class SetByAHandle extends Value {
        @SuppressWarnings("unused")
        private int number;

        void set() throws ReflectiveOperationException {
            VarHandle handle = MethodHandles.lookup().findVarHandle(SetByAHandle.class, "number", int.class);
            handle.setRelease(this, 1);
        }
    }

    static final class Exposing extends Value {
        private final byte[] bytes = new byte[1];

        byte[] array() {
            return bytes;
        }
    }

    static final class CopiedInto extends Value {
        private final byte[] bytes = new byte[1];

        void put(byte[] source) {
            System.arraycopy(source, 0, bytes, 0, bytes.length);
        }
    }

    static final class Cleared extends Value {
        private final byte[] bytes = new byte[1];

        void clear() {
            Arrays.fill(bytes, (byte) 0);
        }
    }

    static final class Built extends Value {
        private final byte[] bytes = new byte[1];
        private int length;

        static Built of(int length) {
            Built built = new Built();
            built.length = length;
            return built;
        }

        void copyTo(byte[] target) {
            System.arraycopy(bytes, 0, target, 0, Math.min(length, bytes.length));
        }
    }

    record Lease(List<String> notes, Object lent) {}

    /** Two threads can be lent the same object, which matters if it can change. */
    public static final class Pool {
        private final Object[] objects;
        private int next;

        public Pool(int kind) {
            objects = new Object[] {make(kind), make(kind)};
        }

        private static Object make(int kind) {
            return switch (kind) {
                case 0 -> Built.of(1);
                case 1 -> new SetByANestmate();
                case 2 -> new SetStatically();
                case 3 -> new SetByAHandle();
                case 4 -> new Exposing();
                case 5 -> new CopiedInto();
                case 6 -> new Cleared();
                case 7 -> new AbstractMap.SimpleEntry<>(1, 1);
                case 8 -> Map.entry(1, 1);
                default -> new ArrayList<>();
            };
        }

        public Object take() {
            return objects[next++];
        }

        public Lease lease() {
            return new Lease(new ArrayList<>(), take());
        }

        public Lease leaseInAList() {
            return new Lease(List.of(), List.of(1, 2, take()));
        }

        public synchronized Lease leaseLocked() {
            return lease();
        }
    }

    public static final class Wrapping {
        private final int[] none = {};

        public int first() {
            return none[0];
        }

        public int inAFuture() {
            return CompletableFuture.completedFuture(this)
                    .thenApply(Wrapping::first)
                    .join();
        }

        public Object byReflection() throws ReflectiveOperationException {
            return Wrapping.class.getMethod("first").invoke(this);
        }

        public int rethrowing() {
            try {
                return inAFuture();
            } catch (RuntimeException failure) {
                throw new IllegalStateException(failure);
            }
        }

        public int translating() {
            try {
                return first();
            } catch (IndexOutOfBoundsException empty) {
                throw new NoSuchElementException(empty);
            }
        }

        public Object refusedInAFuture() {
            return CompletableFuture.failedFuture(new IllegalArgumentException())
                    .join();
        }

        public void signal() {
            notifyAll();
        }
    }

    public static final class Hashing {
        private record Key(Thread thread) {}

        private final int[] stripes = new int[64];
        private final Map<Thread, Integer> byThread = new HashMap<>();
        private final AtomicReference<String> token = new AtomicReference<>();

        public void addByObjects() {
            stripes[Objects.hashCode(Thread.currentThread()) & 63]++;
        }

        public void addByRecord() {
            stripes[new Key(Thread.currentThread()).hashCode() & 63]++;
        }

        public int sum() {
            return IntStream.of(stripes).sum();
        }

        public void put() {
            byThread.put(Thread.currentThread(), 1);
        }

        public void clear() {
            byThread.clear();
        }

        public boolean has() {
            return byThread.containsKey(Thread.currentThread());
        }

        public String newToken() {
            return token.updateAndGet(before -> new Object().toString());
        }
    }
}
