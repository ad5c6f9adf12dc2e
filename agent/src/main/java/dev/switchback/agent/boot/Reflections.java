package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.internals.MethodAccessor;
import dev.switchback.agent.internals.Unsafe;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.monitor.Monitors;
import dev.switchback.agent.monitor.Waits;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What reflection calls, so that it shows each class as it was written. That keeps the default {@code serialVersionUID},
 * and keeps the added fields from serializers and mappers.
 */
public final class Reflections {
    private static final String OURS = "switchback$";

    private Reflections() {}

    /** Leaves the added fields out. */
    public static Field[] withoutOurs(Field[] fields) {
        int kept = 0;
        for (Field field : fields) {
            if (!Modifier.isTransient(field.getModifiers()) || !field.getName().startsWith(OURS)) {
                fields[kept++] = field;
            }
        }
        return kept == fields.length ? fields : Arrays.copyOf(fields, kept);
    }

    /** Gives back the flag to the methods that have lost it. */
    public static Method[] withFlags(Method[] methods, Class<?> declaring) {
        Set<String> unflagged = ClassNotes.of(declaring).unflagged();
        if (unflagged.isEmpty()) {
            return methods;
        }
        Unsafe unsafe = Unsafe.getUnsafe();
        long modifiers = unsafe.objectFieldOffset(Method.class, "modifiers");
        for (Method method : methods) {
            StringBuilder key = new StringBuilder(method.getName()).append('(');
            for (Class<?> parameter : method.getParameterTypes()) {
                key.append(parameter.descriptorString());
            }
            key.append(')').append(method.getReturnType().descriptorString());
            if (unflagged.contains(key.toString())) {
                unsafe.putInt(method, modifiers, method.getModifiers() | Modifier.SYNCHRONIZED);
            }
        }
        return methods;
    }

    /** Tells whether {@link Waits} has a static method that stands in for this one. */
    public static boolean isDiverted(Class<?> declaring, String name) {
        return declaring == Object.class
                ? name.equals("wait") || name.equals("notify") || name.equals("notifyAll")
                : declaring == Thread.class && name.equals("holdsLock");
    }

    /** Returns the accessor that {@code Method.invoke} is to use. */
    public static MethodAccessor divert(MethodAccessor accessor, Method method) {
        return isDiverted(method.getDeclaringClass(), method.getName()) ? new Diverted(accessor, method) : accessor;
    }

    private record Diverted(MethodAccessor original, Method method) implements MethodAccessor {
        @Override
        @Hidden
        public @Nullable Object invoke(@Nullable Object receiver, @Nullable Object @Nullable [] arguments)
                throws InvocationTargetException {
            @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
            boolean isStatic = Modifier.isStatic(method.getModifiers());
            if (given.length != method.getParameterCount() || !Monitors.isBiasable(isStatic ? given[0] : receiver)) {
                return original.invoke(receiver, arguments);
            }
            Class<?>[] types =
                    isStatic ? method.getParameterTypes() : prepend(Object.class, method.getParameterTypes());
            @Nullable
            Object[] all = isStatic ? given : prepend(receiver, Arrays.copyOf(given, given.length, Object[].class));
            try {
                return Waits.class.getMethod(method.getName(), types).invoke(null, all);
            } catch (NoSuchMethodException | IllegalAccessException impossible) {
                throw new LinkageError(method.getName(), impossible);
            }
        }

        @SuppressWarnings("NullAway") // an array of arguments may hold null
        private static <T extends @Nullable Object> T[] prepend(@Nullable T first, T[] rest) {
            T[] all = Arrays.copyOf(rest, rest.length + 1);
            System.arraycopy(rest, 0, all, 1, rest.length);
            all[0] = first;
            return all;
        }
    }
}
