package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.contents.ObjectContents;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.plan.Operations;
import dev.switchback.observe.Observation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices, in one ordered run, state that changes outside registers. Before each step it compares every variable of the
 * shared objects with what it held before the last.
 *
 * <p>A variable that two processes change is shared. One that a single process changes is that process's own, unless
 * another reads it. Reads cannot be seen, so the watch can scramble it while the others run: a reader then goes astray.
 *
 * <p>It looks unobserved: a container's methods may call the code under test, whose accesses must not count as steps.
 */
final class FieldWatch {
    private final OutsideChanges changes;
    private final IntPredicate scrambles;
    private final List<WatchedObject> holders = new ArrayList<>();
    private final IdentityHashMap<Object, WatchedObject> byObject = new IdentityHashMap<>();
    private final Set<Watched> scrambled = new LinkedHashSet<>();

    /** It scrambles the variables whose {@linkplain OutsideChanges#number numbers} pass the test. */
    FieldWatch(OutsideChanges changes, IntPredicate scrambles) {
        this.changes = changes;
        this.scrambles = scrambles;
    }

    /** Watches an object that has become shared, the enum constants in its fields, and its class's static fields. */
    void add(Object object, int name) {
        Observation.unobserved(() -> {
            watch(object, name, false);
            watchBehind(object, name);
            for (Field field : Variable.fields(object.getClass())) {
                if (!Modifier.isStatic(field.getModifiers())
                        && !field.getType().isPrimitive()
                        && new Variable.InField(object, field).get() instanceof Enum<?> constant) {
                    watch(constant, constant, true);
                }
            }
            for (Class<?> type = object.getClass();
                    !ObjectContents.isJdk(type) && !type.isArray();
                    type = type.getSuperclass()) {
                watchClass(type);
            }
        });
    }

    /** The heap names nothing behind an object that it cannot see all of, but the JDK's methods may lead there. */
    private void watchBehind(Object object, Object name) {
        if (!JdkState.hasState(object) || ObjectContents.visit(object, new JdkState.Snapshot(false))) {
            return;
        }
        List<@Nullable Object> found = JdkState.shown(object);
        for (int i = 0; i < found.size(); i++) {
            Object part = found.get(i);
            boolean foreign = part instanceof Enum || part instanceof Thread || part instanceof Operations;
            if (part != null && !foreign && watch(part, List.of(name, "behind", i), false)) {
                found.addAll(references(part));
            }
        }
    }

    /** The objects that one holds, in its fields or in a part that belongs to the JDK. */
    private static List<@Nullable Object> references(Object object) {
        JdkState.Snapshot contents = new JdkState.Snapshot(false);
        if (!ObjectContents.visit(object, contents) && JdkState.hasState(object)) {
            contents.parts.addAll(JdkState.shown(object));
        }
        return contents.parts;
    }

    private void watchClass(Class<?> type) {
        if (!watch(type, type, true)) {
            return;
        }
        for (Field field : Variable.fields(type)) {
            if (WatchedObject.isOwnStatic(field, type)) {
                watchStatic(new Variable.InField(type, field).get(), field);
            }
        }
    }

    /** Goes through arrays and the JDK's containers, but no further: a program's statics lead to all that its threads use. */
    private void watchStatic(@Nullable Object value, Object name) {
        if (value == null || value instanceof Class || !watch(value, name, true)) {
            return;
        }
        if (isContainer(value)) {
            List<@Nullable Object> contents = references(value);
            for (int i = 0; i < contents.size(); i++) {
                watchStatic(contents.get(i), List.of(name, i));
            }
        }
    }

    private static boolean isContainer(Object object) {
        return object instanceof Object[] || ObjectContents.isJdk(object.getClass());
    }

    /** Returns false if it is watched already. */
    private boolean watch(Object object, Object name, boolean lasting) {
        if (byObject.containsKey(object)) {
            return false;
        }
        WatchedObject holder = new WatchedObject(object, name, lasting);
        byObject.put(object, holder);
        holders.add(holder);
        return true;
    }

    /** Takes an object as it now is, because the explorer itself has written to one of its registers. */
    void accept(Object holder) {
        WatchedObject watched = byObject.get(holder);
        if (watched != null) {
            Observation.unobserved(watched::accept);
        }
    }

    /** Hears who is about to run. */
    void turnTo(int process) {
        scrambled.forEach(watched -> watched.showTo(process));
    }

    boolean hasScrambled() {
        return !scrambled.isEmpty();
    }

    /** Puts back all that is scrambled. */
    void close() {
        scrambled.forEach(Watched::restore);
    }

    /**
     * Called by a process before each step, with the line of its last if that is known. Returns why there is no verdict, if
     * it has changed what another has.
     */
    @Nullable
    Inconclusive check(int process, String lastStep) {
        AtomicReference<@Nullable Inconclusive> found = new AtomicReference<>();
        Observation.unobserved(() -> found.setPlain(compare(process, lastStep)));
        return found.getPlain();
    }

    private @Nullable Inconclusive compare(int process, String lastStep) {
        Inconclusive shared = null;
        for (WatchedObject holder : holders) {
            holder.join();
            for (Watched watched : holder.variables) {
                if (watched.look(process)) {
                    Inconclusive reason = changes.note(
                            watched.key,
                            () -> label(watched.variable),
                            JdkState.isAdder(holder.object),
                            process,
                            lastStep);
                    shared = shared == null ? reason : shared;
                    int number = changes.number(watched.key);
                    if (!watched.lasting && number >= 0 && scrambles.test(number)) {
                        scrambled.add(watched);
                    }
                }
            }
            if (shared == null && Thread.holdsLock(holder.object)) {
                shared = changes.note(
                        holder.name, () -> "the monitor of " + label(holder.object), false, process, lastStep);
            }
        }
        return shared;
    }

    /** Notes the objects whose use may leave no trace. */
    void noteUnseen() {
        for (WatchedObject holder : holders) {
            if (JdkState.isLock(holder.object)) {
                changes.noteLock(label(holder.object));
            } else if (!holder.lasting && JdkState.isBlind(holder.object)) {
                changes.noteBlind(label(holder.object));
            }
        }
    }

    /** Names the variables that are watched. */
    String variables() {
        return OutsideChanges.list(holders.stream()
                .filter(holder -> !holder.lasting)
                .flatMap(holder -> holder.object.getClass().isArray()
                        ? Stream.of(label(holder.object))
                        : holder.variables.stream().map(watched -> label(watched.variable)))
                .limit(100)
                .distinct()
                .toList());
    }

    private String label(Variable variable) {
        if (variable instanceof Variable.InField field) {
            return field.label();
        }
        return variable instanceof Variable.Slot slot
                ? label(slot.container()) + (slot.index() == null ? "" : "[" + slot.index() + "]")
                : label(((JdkState) variable).object);
    }

    /** An object goes by a field that refers to it, by the container that holds it, or else by its class. */
    private String label(Object object) {
        if (object instanceof Class<?> type) {
            return Variable.name(type) + ".class";
        }
        for (WatchedObject holder : holders) {
            for (Field field : Variable.fields(holder.object.getClass())) {
                Variable.InField variable = new Variable.InField(holder.object, field);
                if (variable.get() == object) {
                    return variable.label();
                }
            }
        }
        for (WatchedObject holder : holders.subList(0, holders.indexOf(byObject.get(object)))) {
            List<@Nullable Object> contents = isContainer(holder.object) ? references(holder.object) : List.of();
            for (int i = 0; i < contents.size(); i++) {
                if (contents.get(i) == object) {
                    return label(holder.object) + "[" + (holder.object instanceof Object[] ? i : "...") + "]";
                }
            }
        }
        return "the " + Variable.name(object.getClass());
    }
}
