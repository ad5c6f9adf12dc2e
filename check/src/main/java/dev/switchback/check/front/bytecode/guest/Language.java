package dev.switchback.check.front.bytecode.guest;

import java.lang.reflect.InvocationTargetException;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.Formattable;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copying, formatting and the other natives of {@code java.lang} that are best written in Java. */
final class Language {
    private Language() {}

    /** Each element is read and written in a step of its own. */
    @Replaces("java/lang/System.arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)")
    @SuppressWarnings("ReferenceEquality")
    static void arraycopy(Object source, int from, Object target, int to, int length) {
        if (Primitives.copyUnobserved(source, from, target, to, length)) {
            return;
        }
        boolean backwards = source == target && from < to;
        for (int done = 0; done < length; done++) {
            int offset = backwards ? length - 1 - done : done;
            Primitives.store(target, to + offset, Primitives.load(source, from + offset));
        }
    }

    @Replaces("java/lang/Object.clone()")
    static Object copy(Object original) throws CloneNotSupportedException {
        if (!(original instanceof Cloneable)) {
            throw new CloneNotSupportedException(original.getClass().getName());
        }
        Object copy = Primitives.allocateLike(original);
        for (int i = 0; i < Primitives.length(original); i++) {
            Primitives.store(copy, i, Primitives.load(original, i));
        }
        return copy;
    }

    @Replaces("java/lang/Enum.valueOf(Ljava/lang/Class;Ljava/lang/String;)")
    static Enum<?> constant(Class<? extends Enum<?>> type, String name) {
        Objects.requireNonNull(name, "Name is null");
        Enum<?>[] constants = type.getEnumConstants();
        if (constants == null) {
            throw new IllegalArgumentException(type.getName() + " is not an enum class");
        }
        for (Enum<?> constant : constants) {
            if (constant.name().equals(name)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("No enum constant " + type.getName().replace('$', '.') + "." + name);
    }

    @Replaces("java/security/AccessController.doPrivileged(Ljava/security/PrivilegedAction;)")
    static Object doPrivileged(PrivilegedAction<?> action) {
        return action.run();
    }

    @Replaces("java/security/AccessController.doPrivileged(Ljava/security/PrivilegedExceptionAction;)")
    static Object doPrivileged(PrivilegedExceptionAction<?> action) throws PrivilegedActionException {
        try {
            return action.run();
        } catch (RuntimeException unchecked) {
            throw unchecked;
        } catch (Exception checked) {
            throw new PrivilegedActionException(checked);
        }
    }

    @Replaces("java/lang/reflect/Method.invoke(Ljava/lang/Object;[Ljava/lang/Object;)")
    static Object invoke(Object executable, @Nullable Object receiver, Object @Nullable [] arguments)
            throws InvocationTargetException {
        Object[] given = arguments == null ? new Object[0] : arguments.clone();
        Primitives.checkInvocation(executable, receiver, given);
        try {
            return Primitives.invoke(executable, receiver, given);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }

    @Replaces("java/lang/reflect/Constructor.newInstance([Ljava/lang/Object;)")
    static Object newInstance(Object constructor, Object @Nullable [] arguments) throws InvocationTargetException {
        return invoke(constructor, null, arguments);
    }

    @Replaces("java/lang/Class.newInstance()")
    static Object newInstance(Class<?> type) throws Throwable {
        try {
            return type.getDeclaredConstructor().newInstance();
        } catch (NoSuchMethodException none) {
            throw new InstantiationException(type.getName());
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    /** The real one would read the system's source of entropy. */
    @Replaces("java/util/UUID.randomUUID()")
    static UUID randomUuid() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    @Replaces("java/security/SecureRandom.nextBytes([B)")
    static void randomBytes(Object generator, byte[] bytes) {
        ThreadLocalRandom.current().nextBytes(bytes);
    }

    @Replaces({
        "java/lang/String.format(Ljava/lang/String;[Ljava/lang/Object;)",
        "java/lang/String.formatted([Ljava/lang/Object;)"
    })
    static String format(String format, @Nullable Object[] arguments) {
        return Primitives.format(null, format, plain(arguments));
    }

    @Replaces("java/lang/String.format(Ljava/util/Locale;Ljava/lang/String;[Ljava/lang/Object;)")
    static String format(Locale locale, String format, @Nullable Object[] arguments) {
        return Primitives.format(locale.getLanguage() + "-" + locale.getCountry(), format, plain(arguments));
    }

    private static @Nullable Object[] plain(@Nullable Object[] arguments) {
        @Nullable Object[] plain = new Object[arguments.length];
        for (int i = 0; i < plain.length; i++) {
            Object argument = arguments[i];
            if (argument instanceof Formattable) {
                Primitives.refuseFormattable();
            }
            plain[i] = argument == null || isBox(argument) ? argument : argument.toString();
        }
        return plain;
    }

    /** Has a log message made, for what that does. */
    @SuppressWarnings("ReturnValueIgnored")
    static void ask(Supplier<?> message) {
        message.get();
    }

    static boolean isBox(Object value) {
        return value instanceof Integer
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Double
                || value instanceof Float
                || value instanceof Short
                || value instanceof Byte;
    }

    /** A whole number as the label of a switch on patterns. */
    static boolean matches(Object selector, int label) {
        return selector instanceof Number number
                ? number.intValue() == label
                : selector instanceof Character character && character == label;
    }
}
