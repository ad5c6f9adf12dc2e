package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.contents.ObjectContents;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an object holds in the fields of a JDK class, which reflection cannot read, as far as its methods show it: a
 * container's contents, or else its hash and its text.
 */
final class JdkState implements Variable {
    /** What it held at one moment. */
    static final class Snapshot implements ObjectContents.Visitor {
        final List<@Nullable Object> parts = new ArrayList<>();
        private final boolean keepsValues;

        Snapshot(boolean keepsValues) {
            this.keepsValues = keepsValues;
        }

        @Override
        public void reference(@Nullable Object child) {
            parts.add(child);
        }

        @Override
        public void value(Object value) {
            if (keepsValues) {
                parts.add(value);
            }
        }

        @Override
        public boolean wantsValues() {
            return keepsValues;
        }
    }

    final Object object;

    /** How many leading elements of a list are variables of their own. */
    private final int slots;

    /** A fail-fast iterator from the last look. It tells of a change even if that was undone. */
    private @Nullable Iterator<?> iterator;

    private int modifications;

    private JdkState(Object object, int slots) {
        this.object = object;
        this.slots = slots;
    }

    /** The variables in the JDK's part of an object. Those of a concurrent map come and go: see {@link #entry}. */
    @SuppressWarnings("unchecked") // a slot is only given null, or a value of a type that it has held
    static List<Variable> of(Object object) {
        if (!hasState(object) || object instanceof ConcurrentMap) {
            return List.of();
        } else if (object instanceof AtomicBoolean atomic) {
            return only(atomic, atomic::get, value -> atomic.set((Boolean) Objects.requireNonNull(value)));
        } else if (object instanceof AtomicInteger atomic) {
            return only(atomic, atomic::get, value -> atomic.set((Integer) Objects.requireNonNull(value)));
        } else if (object instanceof AtomicLong atomic) {
            return only(atomic, atomic::get, value -> atomic.set((Long) Objects.requireNonNull(value)));
        } else if (object instanceof AtomicReference<?> atomic) {
            return only(atomic, atomic::get, ((AtomicReference<@Nullable Object>) atomic)::set);
        } else if (object instanceof AtomicIntegerArray array) {
            return Slot.each(
                    array,
                    array.length(),
                    array::get,
                    (value, i) -> array.set(i, (Integer) Objects.requireNonNull(value)));
        } else if (object instanceof AtomicLongArray array) {
            return Slot.each(
                    array,
                    array.length(),
                    array::get,
                    (value, i) -> array.set(i, (Long) Objects.requireNonNull(value)));
        } else if (object instanceof AtomicReferenceArray<?> array) {
            return Slot.each(
                    array,
                    array.length(),
                    array::get,
                    (value, i) -> ((AtomicReferenceArray<@Nullable Object>) array).set(i, value));
        } else if (object.getClass() == ArrayList.class) {
            return ofList((List<@Nullable Object>) object);
        }
        JdkState state = new JdkState(object, 0);
        return Variable.isSame(state.get(), state.get())
                ? List.of(state)
                : List.of(); // a view may make its elements afresh
    }

    private static List<Variable> only(
            Object atomic, Supplier<@Nullable Object> reader, Consumer<@Nullable Object> writer) {
        return List.of(new Slot(atomic, null, reader, writer));
    }

    private static List<Variable> ofList(List<@Nullable Object> list) {
        List<Variable> slots = Slot.each(list, list.size(), i -> i < list.size() ? list.get(i) : null, (value, i) -> {
            if (i < list.size()) {
                list.set(i, value);
            }
        });
        return Stream.concat(Stream.of(new JdkState(list, list.size())), slots.stream())
                .toList();
    }

    /** What a concurrent map has for one key. */
    @SuppressWarnings("unchecked") // it is only given a value of a type that it has held
    static Variable entry(ConcurrentMap<?, ?> map, Object key) {
        Map<Object, @Nullable Object> entries = (Map<Object, @Nullable Object>) map;
        return new Slot(map, key, () -> entries.get(key), value -> entries.compute(key, (same, old) -> value));
    }

    /** An abstract class leaves the state to its subclass. Threads and executors change by themselves. */
    static boolean hasState(Object object) {
        Class<?> hidden = ObjectContents.hiddenClass(object);
        return hidden != null
                && ObjectContents.isJdk(hidden)
                && !ObjectContents.isPlain(object)
                && !(object instanceof Thread
                        || object instanceof Executor
                        || object instanceof Class
                        || object instanceof Throwable)
                && (ObjectContents.isJdk(object.getClass())
                        || !Modifier.isAbstract(hidden.getModifiers())
                        || isLock(object));
    }

    /** Whether it is one of the JDK's locks. One that is taken and released between two steps leaves no trace. */
    static boolean isLock(Object object) {
        Class<?> hidden = ObjectContents.hiddenClass(object);
        return hidden != null
                && Stream.of(
                                Lock.class,
                                ReadWriteLock.class,
                                StampedLock.class,
                                Semaphore.class,
                                AbstractOwnableSynchronizer.class)
                        .anyMatch(type -> type.isAssignableFrom(hidden));
    }

    /** The JDK's adders are meant for statistics: no one can get a sum from them atomically. */
    static boolean isAdder(Object object) {
        return object instanceof LongAdder
                || object instanceof DoubleAdder
                || object instanceof LongAccumulator
                || object instanceof DoubleAccumulator;
    }

    /** Whether an object has fields that can change, or that no one may read, and no method that shows them. */
    static boolean isBlind(Object object) {
        Class<?> hidden = ObjectContents.hiddenClass(object);
        if (hidden == null || object instanceof Enum) {
            return false;
        }
        return !ObjectContents.isJdk(hidden)
                || (hasState(object)
                        && Stream.of(hidden.getDeclaredFields())
                                .anyMatch(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
                        && !show(object, new Snapshot(false)));
    }

    @Override
    public Object get() {
        Snapshot snapshot = new Snapshot(true);
        snapshot.value(countModifications());
        if (slots > 0) {
            ((List<?>) object).stream().skip(slots).forEach(snapshot::reference);
        } else {
            show(object, snapshot);
        }
        return snapshot;
    }

    @Override
    public boolean set(@Nullable Object value) {
        return false;
    }

    /** The objects that the JDK's methods lead to. */
    static List<@Nullable Object> shown(Object object) {
        Snapshot snapshot = new Snapshot(false);
        show(object, snapshot);
        return snapshot.parts;
    }

    /** Returns false if no method of the JDK's tells anything. */
    private static boolean show(Object object, Snapshot snapshot) {
        if (object instanceof AtomicStampedReference<?> atomic) {
            snapshot.reference(atomic.getReference());
            snapshot.value(atomic.getStamp());
        } else if (object instanceof AtomicMarkableReference<?> atomic) {
            snapshot.reference(atomic.getReference());
            snapshot.value(atomic.isMarked());
        } else if (object instanceof CompletableFuture<?> future) {
            snapshot.reference(future.isCompletedExceptionally() ? null : future.getNow(null));
            snapshot.value(future.isDone());
        } else if (!ObjectContents.visitJdk(object, snapshot)) {
            boolean hashes = isFromJdk(object, "hashCode");
            boolean prints = isFromJdk(object, "toString");
            snapshot.value(hashes ? object.hashCode() : 0);
            snapshot.value(prints ? object.toString() : "");
            return hashes || prints;
        }
        return true;
    }

    private static boolean isFromJdk(Object object, String method) {
        Class<?> declaring =
                ObjectContents.objectMethod(object.getClass(), method).getDeclaringClass();
        return declaring != Object.class && ObjectContents.isJdk(declaring);
    }

    private int countModifications() {
        try {
            if (iterator != null) {
                iterator.next();
            }
        } catch (ConcurrentModificationException modified) {
            modifications++;
        } catch (NoSuchElementException empty) {
            // It would have told of a modification first.
        }
        iterator = object instanceof Map<?, ?> map
                ? map.keySet().iterator()
                : object instanceof Collection<?> collection ? collection.iterator() : null;
        return modifications;
    }
}
