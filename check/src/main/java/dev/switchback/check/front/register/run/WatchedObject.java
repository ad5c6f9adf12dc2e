package dev.switchback.check.front.register.run;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * One object under a {@link FieldWatch}, and its variables. Those of a class are its static fields. An array's elements
 * join when they first change, and a concurrent map's entries when they appear.
 */
final class WatchedObject {
    final Object object;

    /** The same in every run. */
    final Object name;

    final boolean lasting;
    final List<Watched> variables = new ArrayList<>();
    private final Set<Object> joined = new HashSet<>();

    /** An array as it was at the last look. */
    private final @Nullable Object copy;

    WatchedObject(Object object, Object name, boolean lasting) {
        this.object = object;
        this.name = name;
        this.lasting = lasting;
        Class<?> type = object instanceof Class<?> itself ? itself : object.getClass();
        copy = object.getClass().isArray() ? Array.newInstance(type.getComponentType(), Array.getLength(object)) : null;
        for (Field field : Variable.fields(type)) {
            boolean own = object == type ? isOwnStatic(field, type) : !Modifier.isStatic(field.getModifiers());
            if (own && !Modifier.isFinal(field.getModifiers())) {
                add(field, new Variable.InField(object, field));
            }
        }
        JdkState.of(object).forEach(variable -> add(variables.size(), variable));
        joinEntries();
        accept();
    }

    static boolean isOwnStatic(Field field, Class<?> type) {
        return field.getDeclaringClass() == type && Modifier.isStatic(field.getModifiers()) && !field.isSynthetic();
    }

    /** Takes the object as it now is. */
    void accept() {
        if (copy != null) {
            System.arraycopy(object, 0, copy, 0, Array.getLength(copy));
        }
        variables.forEach(Watched::accept);
    }

    /** Adds the variables that have changed or appeared since the last look. */
    void join() {
        joinEntries();
        if (copy == null || (!(copy instanceof Object[]) && Objects.deepEquals(copy, object))) {
            return;
        }
        for (int index = 0; index < Array.getLength(copy); index++) {
            Object before = element(copy, index);
            if (!Variable.isSame(before, element(object, index))) {
                int at = index;
                Variable slot =
                        new Variable.Slot(object, at, () -> element(object, at), value -> Array.set(object, at, value));
                if (joined.add(index)) {
                    variables.add(new Watched(List.of(name, index), slot, lasting, before));
                }
                System.arraycopy(object, index, copy, index, 1);
            }
        }
    }

    private static @Nullable Object element(Object array, int index) {
        return array instanceof Object[] references ? references[index] : Array.get(array, index);
    }

    /** A key that differs from run to run has no name, and all such count as one variable. */
    private void joinEntries() {
        if (object instanceof ConcurrentMap<?, ?> map && JdkState.hasState(map)) {
            for (Object key : map.keySet()) {
                if (joined.add(key)) {
                    boolean named = key instanceof Number
                            || key instanceof String
                            || key instanceof Enum
                            || key instanceof Thread;
                    add(named ? key : List.of(), JdkState.entry(map, key));
                }
            }
        }
    }

    private void add(Object place, Variable variable) {
        variables.add(new Watched(List.of(name, place), variable, lasting, null));
    }
}
