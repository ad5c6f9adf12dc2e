package dev.switchback.check.engine.register.run;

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

        @Nullable
        Object expected;

        /** Who has changed it, what that process left there, and what the others are shown. */
        int owner = NOBODY;

        @Nullable
        Object real;

        @Nullable
        Object scrambled;

        Watched(Object key, Variable variable) {
            this.key = key;
            this.variable = variable;
            expected = variable.get();
        }

        void show(@Nullable Object value) {
            if (variable.set(value)) {
                expected = value;
            }
        }
    }

    private final OutsideChanges changes;
    private final boolean scrambles;
    private final List<Object> objects = new ArrayList<>();
    private final List<Integer> names = new ArrayList<>();
    private final Set<Class<?>> classes = new LinkedHashSet<>();
    private final List<Watched> all = new ArrayList<>();
    private final List<Watched> owned = new ArrayList<>();
    private final IdentityHashMap<Object, List<Watched>> byObject = new IdentityHashMap<>();

    FieldWatch(OutsideChanges changes, boolean scrambles) {
        this.changes = changes;
        this.scrambles = scrambles;
    }

    /** Watches an object that has become shared, and the static fields and arrays of its class. */
    void add(Object object, int name) {
        objects.add(object);
        names.add(name);
        watch(object, name);
        if (classes.add(object.getClass())) {
            for (Field field : Variable.fields(object.getClass())) {
                if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    Variable variable = new Variable.InField(null, field);
                    Object value = variable.get();
                    if (!Modifier.isFinal(field.getModifiers())) {
                        all.add(new Watched(field, variable));
                    } else if (value != null && value.getClass().isArray()) {
                        watch(value, field);
                    }
                }
            }
        }
    }

    private void watch(Object object, Object name) {
        byObject.computeIfAbsent(object, unused -> {
            List<Watched> own = new ArrayList<>();
            for (Variable variable : Variable.of(object)) {
                own.add(new Watched(List.of(name, own.size()), variable));
            }
            all.addAll(own);
            return own;
        });
    }

    /** Takes an object as it now is, because the explorer itself has written to one of its registers. */
    void accept(Object holder) {
        for (Watched watched : byObject.getOrDefault(holder, List.of())) {
            watched.expected = watched.variable.get();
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

    /** Called by a process before each step. Returns why there is no verdict, if it has changed what another has. */
    @Nullable
    Inconclusive check(int process) {
        Inconclusive shared = null;
        for (Watched watched : all) {
            Object now = watched.variable.get();
            if (!Variable.isSame(watched.expected, now)) {
                Inconclusive reason = changes.note(watched.key, () -> label(watched.variable), process);
                shared = shared == null ? reason : shared;
                if (scrambles && watched.owner == NOBODY) {
                    owned.add(watched);
                }
                watched.owner = process;
                watched.scrambled = scramble(now, watched.expected, owned.size());
                watched.real = now;
                watched.expected = now;
            }
        }
        for (int i = 0; i < objects.size() && shared == null; i++) {
            Object object = objects.get(i);
            if (Thread.holdsLock(object)) {
                shared = changes.note(names.get(i), () -> "the monitor of " + label(object), process);
            }
        }
        return shared;
    }

    /** Notes the JDK's locks among the objects. One that is taken and released between two steps leaves no trace. */
    void noteLocks() {
        for (Object object : objects) {
            boolean lock = object instanceof Lock
                    || object instanceof ReadWriteLock
                    || object instanceof StampedLock
                    || object instanceof Semaphore;
            if (lock && ObjectContents.isJdk(object.getClass())) {
                changes.noteLock(label(object));
            }
        }
    }

    /** Names the variables that are watched. */
    String variables() {
        return OutsideChanges.list(all.stream()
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
        return variable instanceof Variable.Element element
                ? label(element.array()) + "[" + element.index() + "]"
                : label(((Variable.Whole) variable).object());
    }

    /** An object goes by a field that refers to it, or else by its class. */
    private String label(Object object) {
        for (Object holder : objects) {
            for (Field field : Variable.fields(holder.getClass())) {
                Variable.InField variable = new Variable.InField(holder, field);
                if (variable.get() == object) {
                    return variable.label();
                }
            }
        }
        return "the " + object.getClass().getSimpleName();
    }
}
