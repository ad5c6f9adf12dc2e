package dev.switchback.check.front.bytecode.guest;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Method handles that are made of others. Each is a function of its boxed arguments. */
final class Handles {
    private static final String HANDLE = "Ljava/lang/invoke/MethodHandle;";
    private static final String TYPE = "Ljava/lang/invoke/MethodType;";
    private static final String OF_ONE = "java/lang/invoke/MethodHandle.";
    private static final String OF_MANY = "java/lang/invoke/MethodHandles.";
    private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup.";
    private static final String FIELD = "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;)";

    /** What a combined handle does. */
    interface Body {
        @Nullable
        Object run(@Nullable Object[] arguments) throws Throwable;
    }

    private Handles() {}

    @Replaces(OF_ONE + "invokeWithArguments([Ljava/lang/Object;)")
    static @Nullable Object invokeWithArguments(MethodHandle handle, @Nullable Object[] arguments) throws Throwable {
        int fixed = Primitives.collects(handle) ? handle.type().parameterCount() - 1 : Integer.MAX_VALUE;
        if (fixed > arguments.length) {
            return call(handle, arguments);
        }
        Class<?> element = handle.type().lastParameterType().getComponentType();
        Object rest = Array.newInstance(element, arguments.length - fixed);
        for (int index = fixed; index < arguments.length; index++) {
            Array.set(rest, index - fixed, Primitives.widen(arguments[index], element));
        }
        return call(handle, splice(arguments, fixed, arguments.length - fixed, new Object[] {rest}));
    }

    static @Nullable Object call(MethodHandle handle, @Nullable Object[] arguments) throws Throwable {
        @Nullable Object[] own = arguments.clone();
        Primitives.adaptArguments(handle, own);
        Body body = Primitives.bodyOf(handle);
        return body == null ? Primitives.invokeDirectly(handle, own) : body.run(own);
    }

    @Replaces(OF_ONE + "invokeWithArguments(Ljava/util/List;)")
    static @Nullable Object call(MethodHandle handle, List<?> arguments) throws Throwable {
        return invokeWithArguments(handle, arguments.toArray());
    }

    @Replaces({"java/lang/invoke/ConstantCallSite.getTarget()", "java/lang/invoke/ConstantCallSite.dynamicInvoker()"})
    static MethodHandle targetOf(Object site) {
        return Primitives.constantTarget(site);
    }

    @Replaces(
            "java/lang/invoke/ConstantBootstraps.invoke(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;"
                    + HANDLE + "[Ljava/lang/Object;)")
    static @Nullable Object constant(Object lookup, String name, Class<?> type, MethodHandle handle, Object[] arguments)
            throws Throwable {
        return invokeWithArguments(handle, arguments);
    }

    /** What is passed to or from a handle of another type is converted on the way. */
    static MethodHandle retyped(MethodHandle handle, MethodType type) {
        return Primitives.combine(type, arguments -> call(handle, arguments));
    }

    @Replaces(OF_MANY + "explicitCastArguments(" + HANDLE + TYPE + ")")
    static MethodHandle cast(MethodHandle handle, MethodType type) {
        return Primitives.combine(type, arguments -> {
            for (int index = 0; index < arguments.length; index++) {
                arguments[index] = narrow(arguments[index], handle.type().parameterType(index));
            }
            return narrow(call(handle, arguments), type.returnType());
        });
    }

    /** Any other explicit cast is then refused as a conversion that does not fit. */
    private static @Nullable Object narrow(@Nullable Object value, Class<?> type) {
        return type == int.class && value instanceof Number number ? (Object) number.intValue() : value;
    }

    @Replaces(OF_ONE + "bindTo(Ljava/lang/Object;)")
    static MethodHandle bind(MethodHandle handle, @Nullable Object first) {
        return insert(handle, 0, new Object[] {first});
    }

    @Replaces(OF_MANY + "insertArguments(" + HANDLE + "I[Ljava/lang/Object;)")
    static MethodHandle insert(MethodHandle handle, int at, @Nullable Object[] values) {
        @Nullable Object[] bound = values.clone();
        return Primitives.combine(
                handle.type().dropParameterTypes(at, at + bound.length),
                arguments -> call(handle, splice(arguments, at, 0, bound)));
    }

    @Replaces(OF_MANY + "dropArguments(" + HANDLE + "I[Ljava/lang/Class;)")
    static MethodHandle drop(MethodHandle handle, int at, Class<?>[] types) {
        int count = types.length;
        return Primitives.combine(
                handle.type().insertParameterTypes(at, types),
                arguments -> call(handle, splice(arguments, at, count, new Object[0])));
    }

    @Replaces(OF_MANY + "dropArguments(" + HANDLE + "ILjava/util/List;)")
    static MethodHandle drop(MethodHandle handle, int at, List<Class<?>> types) {
        return drop(handle, at, types.toArray(new Class<?>[0]));
    }

    @Replaces(OF_MANY + "filterArguments(" + HANDLE + "I[" + HANDLE + ")")
    static MethodHandle filter(MethodHandle handle, int at, @Nullable MethodHandle[] filters) {
        MethodHandle filtered = handle;
        for (int index = filters.length - 1; index >= 0; index--) {
            MethodHandle filter = filters[index];
            filtered = filter == null ? filtered : collect(filtered, at + index, filter);
        }
        return filtered;
    }

    @Replaces(OF_MANY + "collectArguments(" + HANDLE + "I" + HANDLE + ")")
    static MethodHandle collect(MethodHandle handle, int at, MethodHandle filter) {
        int taken = filter.type().parameterCount();
        int given = filter.type().returnType() == void.class ? 0 : 1;
        MethodType type = handle.type()
                .dropParameterTypes(at, at + given)
                .insertParameterTypes(at, filter.type().parameterArray());
        return Primitives.combine(type, arguments -> {
            Object result = call(filter, Arrays.copyOfRange(arguments, at, at + taken));
            return call(handle, splice(arguments, at, taken, given == 0 ? new Object[0] : new Object[] {result}));
        });
    }

    @Replaces(OF_MANY + "filterReturnValue(" + HANDLE + HANDLE + ")")
    static MethodHandle filterResult(MethodHandle first, MethodHandle second) {
        return collect(second, 0, first);
    }

    @Replaces(OF_MANY + "permuteArguments(" + HANDLE + TYPE + "[I)")
    static MethodHandle permute(MethodHandle handle, MethodType type, int[] order) {
        int[] sources = order.clone();
        return Primitives.combine(type, arguments -> {
            @Nullable Object[] permuted = new Object[sources.length];
            Arrays.setAll(permuted, index -> arguments[sources[index]]);
            return call(handle, permuted);
        });
    }

    @Replaces(OF_MANY + "guardWithTest(" + HANDLE + HANDLE + HANDLE + ")")
    static MethodHandle guard(MethodHandle test, MethodHandle target, MethodHandle fallback) {
        return Primitives.combine(
                target.type(),
                arguments -> call(
                        Boolean.TRUE.equals(call(
                                        test,
                                        Arrays.copyOf(arguments, test.type().parameterCount())))
                                ? target
                                : fallback,
                        arguments));
    }

    @Replaces(OF_MANY + "constant(Ljava/lang/Class;Ljava/lang/Object;)")
    static MethodHandle constant(Class<?> type, @Nullable Object value) {
        return Primitives.combine(MethodType.methodType(type), arguments -> value);
    }

    @Replaces(OF_MANY + "identity(Ljava/lang/Class;)")
    static MethodHandle identity(Class<?> type) {
        return Primitives.combine(MethodType.methodType(type, type), arguments -> arguments[0]);
    }

    @Replaces(OF_ONE + "asSpreader(Ljava/lang/Class;I)")
    static MethodHandle spread(MethodHandle handle, Class<?> arrayType, int length) {
        int at = handle.type().parameterCount() - length;
        return Primitives.combine(
                handle.type().dropParameterTypes(at, at + length).appendParameterTypes(arrayType), arguments -> {
                    Object array = arguments[at];
                    if ((array == null ? 0 : Array.getLength(array)) != length) {
                        throw new IllegalArgumentException("array is not of length " + length);
                    }
                    Object[] elements = new Object[length];
                    Arrays.setAll(elements, index -> Array.get(array, index));
                    return call(handle, splice(arguments, at, 1, elements));
                });
    }

    @Replaces({LOOKUP + "findGetter" + FIELD})
    static MethodHandle getter(MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type)
            throws ReflectiveOperationException {
        VarHandle field = lookup.findVarHandle(holder, name, type);
        boolean isVolatile = Primitives.isVolatile(holder, name);
        return Primitives.combine(
                MethodType.methodType(type, holder),
                arguments -> isVolatile ? field.getVolatile(arguments[0]) : field.get(arguments[0]));
    }

    @Replaces({LOOKUP + "findSetter" + FIELD})
    static MethodHandle setter(MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type)
            throws ReflectiveOperationException {
        VarHandle field = lookup.findVarHandle(holder, name, type);
        boolean isVolatile = Primitives.isVolatile(holder, name);
        return Primitives.combine(MethodType.methodType(void.class, holder, type), arguments -> {
            if (isVolatile) {
                field.setVolatile(arguments[0], arguments[1]);
            } else {
                field.set(arguments[0], arguments[1]);
            }
            return null;
        });
    }

    @Replaces({LOOKUP + "findStaticGetter" + FIELD})
    static MethodHandle staticGetter(MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type)
            throws ReflectiveOperationException {
        VarHandle field = lookup.findStaticVarHandle(holder, name, type);
        boolean isVolatile = Primitives.isVolatile(holder, name);
        return Primitives.combine(
                MethodType.methodType(type), arguments -> isVolatile ? field.getVolatile() : field.get());
    }

    private static @Nullable Object[] splice(
            @Nullable Object[] arguments, int at, int dropped, @Nullable Object[] inserted) {
        List<@Nullable Object> all = new ArrayList<>(Arrays.asList(arguments).subList(0, at));
        all.addAll(Arrays.asList(inserted));
        all.addAll(Arrays.asList(arguments).subList(at + dropped, arguments.length));
        return all.toArray();
    }
}
