package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.intrinsic.Boxes;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Copies plain data between this JVM and the guest: boxes, strings, enum constants, records, lists and optionals. */
public final class HostValues {
    private static final String KINDS =
            "only boxes, strings, enum constants, and records, lists and optionals of those can be copied";

    private HostValues() {}

    /** Writes code that pushes an equal value. Throws {@link IllegalArgumentException} if there is none. */
    public static void emit(MethodBuilder body, @Nullable Object value, Type wanted) {
        body.reserveStack(4);
        if (value instanceof Enum<?> constant) {
            Type type = Type.getType(constant.getDeclaringClass());
            body.code()
                    .visitFieldInsn(Opcodes.GETSTATIC, type.getInternalName(), constant.name(), type.getDescriptor());
        } else if (Literal.canSpell(value)) {
            new Literal("", Objects.requireNonNullElse(value, Null.VALUE)).emit(body, wanted);
        } else if (value instanceof Record record) {
            emitRecord(body, record);
        } else if (value instanceof List<?> list) {
            emitList(body, list);
        } else if (value instanceof Optional<?> optional) {
            emit(body, optional.orElse(null), MethodBuilder.OBJECT);
            body.call(
                    Opcodes.INVOKESTATIC,
                    "java/util/Optional",
                    "ofNullable",
                    "(Ljava/lang/Object;)Ljava/util/Optional;");
        } else {
            throw new IllegalArgumentException("a request or an inherited value holds a "
                    + Objects.requireNonNull(value).getClass().getName() + ", but " + KINDS);
        }
    }

    private static void emitRecord(MethodBuilder body, Record record) {
        String name = Type.getInternalName(record.getClass());
        body.create(name);
        try {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                Field field = record.getClass().getDeclaredField(component.getName());
                field.setAccessible(true);
                emit(body, field.get(record), Type.getType(component.getType()));
            }
            body.call(
                    Opcodes.INVOKESPECIAL, name, "<init>", Type.getConstructorDescriptor(canonical(record.getClass())));
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            throw new IllegalArgumentException(
                    "cannot copy a " + record.getClass().getName() + ": " + closed, closed);
        }
    }

    private static void emitList(MethodBuilder body, List<?> list) {
        body.constant(list.size());
        body.code().visitTypeInsn(Opcodes.ANEWARRAY, MethodBuilder.OBJECT.getInternalName());
        for (int i = 0; i < list.size(); i++) {
            body.code().visitInsn(Opcodes.DUP);
            body.constant(i);
            emit(body, list.get(i), MethodBuilder.OBJECT);
            body.code().visitInsn(Opcodes.AASTORE);
        }
        body.call(Opcodes.INVOKESTATIC, "java/util/Arrays", "asList", "([Ljava/lang/Object;)Ljava/util/List;");
    }

    /** Rebuilds what the guest's {@code Copies} has taken apart. */
    static @Nullable Object read(Object flat, ClassLoader loader) {
        if (!(flat instanceof HeapObject array && array.type().isArray())) {
            return Boxes.toHost(flat);
        }
        String name = ((GuestClass) Objects.requireNonNull(
                        HeapObject.of(array.peek(array.element(0))).payload()))
                .javaName();
        List<@Nullable Object> parts = new ArrayList<>();
        for (int i = 1; i < array.length(); i++) {
            parts.add(read(array.peek(array.element(i)), loader));
        }
        try {
            return assemble(Class.forName(name, false, loader), parts);
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            throw new Unsupported("answers with a " + name + ", which cannot be copied (" + closed + ")");
        }
    }

    private static Object assemble(Class<?> type, List<@Nullable Object> parts) throws ReflectiveOperationException {
        if (type == List.class) {
            return Collections.unmodifiableList(parts);
        }
        if (type == Optional.class) {
            return Optional.ofNullable(parts.get(0));
        }
        if (type.isRecord()) {
            return canonical(type).newInstance(parts.toArray());
        }
        if (!type.isEnum()) {
            throw new Unsupported("answers with a " + type.getName() + ", but " + KINDS);
        }
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(parts.get(0)))
                .findFirst()
                .orElseThrow();
    }

    private static Constructor<?> canonical(Class<?> record) throws NoSuchMethodException {
        Constructor<?> constructor = record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        return constructor;
    }
}
