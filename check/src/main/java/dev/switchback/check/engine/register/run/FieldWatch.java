package dev.switchback.check.engine.register.run;

import dev.switchback.observe.Observer;
import dev.switchback.observe.Observation;
import java.util.function.Supplier;
import java.util.function.IntPredicate;
import java.util.concurrent.ConcurrentMap;
import java.util.Map;
import java.util.Collection;
import java.util.HashSet;
import dev.switchback.check.engine.limit.Inconclusive;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Notices, in one ordered run, state that changes outside registers. Before each step it compares every variable of the
 * shared objects with what it held before the last.
 *
 * <p>A variable that two processes change is shared. One that a single process changes is that process's own, unless
 * another reads it. Reads cannot be seen, so the watch can scramble it while the others run: a reader then goes astray.
 */
final class FieldWatch {
    private static final int NOBODY = -1;

    private static final class Watched {
        /** The same in every run. */
        final Object key;

        final Variable variable;

        /** Whether it outlives the run. Other threads may then be using it, so it is never scrambled. */
        final boolean lasting;

        @Nullable
        Object expected;

        /** Who has changed it, what that process left there, and what the others are shown. */
        int owner = NOBODY;

        @Nullable
        Object real;

        @Nullable
        Object scrambled;

        Watched(Object key, Variable variable, boolean lasting) {
            this.key = key;
            this.variable = variable;
            this.lasting = lasting;
            expected = variable.get();
        }

        void show(@Nullable Object value) {
            if (variable.set(value)) {
                expected = value;
            }
        }
    }

    /** An object that is watched, with a name that is the same in every run, and a concurrent map's known keys. */
    private record Holder(Object object, Object name, boolean lasting, Set<Object> keys) {}

    private final OutsideChanges changes;
    private final IntPredicate scrambles;
    private final List<Holder> holders = new ArrayList<>();
    private final List<Watched> all = new ArrayList<>();
    private final List<Watched> owned = new ArrayList<>();
    private final IdentityHashMap<Object, List<Watched>> byObject = new IdentityHashMap<>();

    /** It scrambles the variables whose {@linkplain OutsideChanges#number numbers} pass the test. */
    FieldWatch(OutsideChanges changes, IntPredicate scrambles) {
        this.changes = changes;
        this.scrambles = scrambles;
    }

    /** Watches an object that has become shared, the enum constants in its fields, and its class's static fields. */
    void add(Object object, int name) {
        unobserved(() -> {
            watch(object, name, false);
            for (Field field : Variable.fields(object.getClass())) {
                if (!Modifier.isStatic(field.getModifiers())
                        && !field.getType().isPrimitive()
                        && new Variable.InField(object, field).get() instanceof Enum<?> constant) {
                    watch(constant, constant, true);
                }
            }
            for (Class<?> type = object.getClass(); !ObjectContents.isJdk(type) && !type.isArray(); type = type.getSuperclass()) {
                watchClass(type);
            }
            return null;
        });
    }

    private void watchClass(Class<?> type) {
        if (!watch(type, type, true)) {
            return;
        }
        for (Field field : Variable.fields(type)) {
            if (field.getDeclaringClass() == type && Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                Variable variable = new Variable.InField(null, field);
                if (!Modifier.isFinal(field.getModifiers())) {
                    all.add(new Watched(field, variable, true));
                }
                watchStatic(variable.get(), field);
            }
        }
    }

    /** Goes through arrays and collections, but no further: a program's statics lead to all that its threads use. */
    private void watchStatic(@Nullable Object value, Object name) {
        if (value == null || value instanceof Class || !watch(value, name, true)) {
            return;
        }
        boolean container = value instanceof Collection || value instanceof Map;
        if (value instanceof Object[] || (container && ObjectContents.isJdk(value.getClass()))) {
            JdkState.Snapshot contents = new JdkState.Snapshot();
            ObjectContents.visit(value, contents);
            for (int i = 0; i < contents.parts.size(); i++) {
                watchStatic(contents.parts.get(i), List.of(name, i));
            }
        }
    }

    /** Returns false if it is watched already. */
    private boolean watch(Object object, Object name, boolean lasting) {
        if (byObject.containsKey(object)) {
            return false;
        }
        List<Watched> own = new ArrayList<>();
        for (Variable variable : Variable.of(object)) {
            own.add(new Watched(List.of(name, own.size()), variable, lasting));
        }
        byObject.put(object, own);
        all.addAll(own);
        Holder holder = new Holder(object, name, lasting, new HashSet<>());
        holders.add(holder);
        watchNewKeys(holder, false);
        return true;
    }

    /** A key that differs from run to run has no name, and all such count as one variable. */
    private void watchNewKeys(Holder holder, boolean added) {
        if (holder.object instanceof ConcurrentMap<?, ?> map && JdkState.hasState(map)) {
            for (Object key : map.keySet()) {
                if (holder.keys.add(key)) {
                    boolean named = key instanceof Number || key instanceof String || key instanceof Enum || key instanceof Thread;
                    Object name = List.of(holder.name, "key", named ? key : List.of());
                    Watched watched = new Watched(name, JdkState.entry(map, key), holder.lasting);
                    watched.expected = added ? null : watched.expected;
                    all.add(watched);
                }
            }
        }
    }

    /** A container's methods may call the code under test, whose accesses must not then count as steps. */
    private static @Nullable Inconclusive unobserved(Supplier<@Nullable Inconclusive> look) {
        Observer outer = Observation.current();
        Observation.detach();
        try {
            return look.get();
        } finally {
            ScenarioObserver.restore(outer);
        }
    }

    /** Takes an object as it now is, because the explorer itself has written to one of its registers. */
    void accept(Object holder) {
        for (Watched watched : byObject.getOrDefault(holder, List.of())) {
            if (!(watched.variable instanceof JdkState)) {
                watched.expected = watched.variable.get();
            }
        }
    }

    /** Hears who is about to run. */
    void turnTo(int process) {
        for (Watched watched : owned) {
            watched.show(watched.owner == process ? watched.real : watched.scrambled);
        }
    }

    /** Puts back all that is scrambled. */
    void close() {
        owned.forEach(watched -> watched.show(watched.real));
    }

    /**
     * Called by a process before each step, with the line of its last if that is known. Returns why there is no verdict, if
     * it has changed what another has.
     */
    @Nullable
    Inconclusive check(int process, String lastStep) {
        return unobserved(() -> compare(process, lastStep));
    }

    private @Nullable Inconclusive compare(int process, String lastStep) {
        holders.forEach(holder -> watchNewKeys(holder, true));
        Inconclusive shared = null;
        for (Watched watched : all) {
            Object now = watched.variable.get();
            if (!Variable.isSame(watched.expected, now)) {
                Inconclusive reason = changes.note(watched.key, () -> label(watched.variable), process, lastStep);
                shared = shared == null ? reason : shared;
                int number = changes.number(watched.key);
                if (watched.owner == NOBODY && !watched.lasting && number >= 0 && scrambles.test(number)) {
                    owned.add(watched);
                }
                watched.owner = process;
                watched.scrambled = scramble(now, watched.expected, number);
                watched.real = now;
                watched.expected = now;
            }
        }
        for (Holder holder : holders) {
            if (shared == null && Thread.holdsLock(holder.object)) {
                shared = changes.note(holder.name, () -> "the monitor of " + label(holder.object), process, lastStep);
            }
        }
        return shared;
    }

    /** Notes the objects whose use may leave no trace. */
    void noteUnseen() {
        for (Holder holder : holders) {
            if (JdkState.isLock(holder.object)) {
                changes.noteLock(label(holder.object));
            } else if (!holder.lasting && JdkState.isBlind(holder.object)) {
                changes.noteBlind(label(holder.object));
            }
        }
    }

    /** Names the variables that are watched. */
    String variables() {
        return OutsideChanges.list(all.stream()
                .filter(watched -> !watched.lasting)
                .limit(100)
                .map(watched -> label(watched.variable))
                .distinct()
                .toList());
    }

    /** Another value of the same type. The salt keeps two numbers from moving in step. */
    private static @Nullable Object scramble(@Nullable Object value, @Nullable Object earlier, int salt) {
        int offset = 85 + 2 * salt;
        if (value instanceof Boolean flag) {
            return !flag;
        } else if (value instanceof Integer number) {
            return number + offset;
        } else if (value instanceof Long number) {
            return number + offset;
        }
        boolean primitive = value instanceof Number || value instanceof Character;
        return value == null || primitive ? earlier : null;
    }

    private String label(Variable variable) {
        if (variable instanceof Variable.InField field) {
            return field.label();
        }
        return variable instanceof Variable.Slot slot
                ? label(slot.container()) + (slot.index() == null ? "" : "[" + slot.index() + "]")
                : label(((JdkState) variable).object);
    }

    /** An object goes by a field that refers to it, or else by its class. */
    private String label(Object object) {
        if (object instanceof Class<?> type) {
            return Variable.name(type) + ".class";
        }
        for (Holder holder : holders) {
            for (Field field : Variable.fields(holder.object.getClass())) {
                Variable.InField variable = new Variable.InField(holder.object, field);
                if (variable.get() == object) {
                    return variable.label();
                }
            }
        }
        return "the " + Variable.name(object.getClass());
    }
}
