package dev.switchback.check.front.bytecode;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.ConstantBootstraps;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.objectweb.asm.ClassReader;

/** More questions like those of {@link PlatformProbes}: what libraries ask as they start. */
@SuppressWarnings({"all", "unchecked", "rawtypes"})
public final class LibraryProbes {
    public static int shared = 3;
    public volatile long number = 4;

    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @interface Marked {
        String value() default "usual";

        long[] sizes() default {1, 2};

        TimeUnit unit() default TimeUnit.DAYS;

        Class<?> type() default int.class;

        boolean flag() default true;

        Deprecated inner() default @Deprecated(since = "1");
    }

    @Marked(value = "base", sizes = 7)
    abstract static sealed class Base<T extends Comparable<T>> implements Callable<T> permits Derived {
        @Marked
        public Map<String, ? super T[]> table;

        public <E extends Exception> List<T> convert(@Marked("first") T one, int other) throws E, IOException {
            return null;
        }
    }

    static final class Derived extends Base<String> {
        @Override
        public String call() {
            return "";
        }
    }

    record Pair<T>(@Marked T first, int second) {}

    public interface CounterMBean {}

    public static final class Counter implements CounterMBean {}

    interface Probe {
        Object answer() throws Throwable;
    }

    static String ask(Probe... probes) {
        StringBuilder answers = new StringBuilder();
        for (int index = 0; index < probes.length; index++) {
            Object answer;
            try {
                answer = probes[index].answer();
            } catch (Throwable thrown) {
                answer = thrown.getClass().getName();
            }
            answers.append(index).append(": ").append(answer).append(";");
        }
        return answers.toString().replace('"', '\'');
    }

    private static TreeSet<String> sorted(Object[] members) {
        TreeSet<String> texts = new TreeSet<>();
        for (Object member : members) {
            texts.add(member.toString());
        }
        return texts;
    }

    public static long subtract(long from, long taken) {
        return from - taken;
    }

    public static boolean isPositive(long value) {
        return value > 0;
    }

    String declarations() throws Exception {
        Method convert = Base.class.getMethod("convert", Comparable.class, int.class);
        Object local = new Object() {};
        return ask(
                () -> Derived.class.getGenericSuperclass() + " " + Arrays.toString(Base.class.getGenericInterfaces()),
                () -> Base.class.getTypeParameters()[0].getBounds()[0],
                () -> Base.class.getField("table").getGenericType(),
                () -> convert.toGenericString() + convert.getParameters()[1],
                () -> sorted(Derived.class.getMethods()) + " "
                        + sorted(List.class.getMethods()).size(),
                () -> sorted(Derived.class.getFields()),
                () -> Derived.class.getDeclaringClass() + " " + Derived.class.getCanonicalName()
                        + Derived.class.getNestHost(),
                () -> local.getClass().getEnclosingMethod().getName()
                        + local.getClass().getEnclosingConstructor()
                        + local.getClass().isAnonymousClass(),
                () -> sorted(LibraryProbes.class.getDeclaredClasses())
                        + Arrays.toString(Base.class.getPermittedSubclasses()),
                () -> Arrays.toString(Pair.class.getRecordComponents())
                        + Pair.class.getRecordComponents()[0].getGenericType(),
                () -> Pair.class
                        .getRecordComponents()[0]
                        .getAnnotation(Marked.class)
                        .value(),
                () -> {
                    Marked marked = Derived.class.getAnnotation(Marked.class);
                    return marked.value()
                            + marked.sizes()[0]
                            + marked.unit()
                            + marked.type()
                            + marked.flag()
                            + marked.inner().since()
                            + marked.annotationType();
                },
                () -> Derived.class.getDeclaredAnnotations().length + " "
                        + Base.class.isAnnotationPresent(Deprecated.class),
                () -> Base.class
                        .getField("table")
                        .getAnnotation(Marked.class)
                        .equals(Base.class.getAnnotation(Marked.class)),
                () -> ((Marked) convert.getParameterAnnotations()[0][0]).value()
                        + convert.getParameterAnnotations()[1].length,
                () -> Marked.class.getMethod("unit").getDefaultValue() + " " + convert.getDefaultValue(),
                () -> {
                    Package asm = ClassReader.class.getPackage();
                    return asm.getName()
                            + asm.getImplementationTitle()
                            + asm.getImplementationVersion()
                            + asm.getImplementationVendor()
                            + asm.getSpecificationTitle()
                            + asm.getSpecificationVersion()
                            + asm.getSpecificationVendor();
                },
                () -> String.class.getPackage().getName()
                        + int.class.getPackage()
                        + (Base.class.getPackage() == Derived.class.getPackage()));
    }

    String proxies() {
        List<String> heard = new ArrayList<>();
        Object proxy = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CharSequence.class, Callable.class, Runnable.class},
                (self, method, arguments) -> {
                    heard.add(method.getName() + Arrays.toString(arguments));
                    if (method.getName().equals("call") || method.getName().equals("run")) {
                        throw new IOException();
                    }
                    return method.getName().equals("charAt") ? (Object) 'x' : 5;
                });
        return ask(
                () -> ((CharSequence) proxy).charAt(2) + " " + proxy.hashCode(),
                ((Callable<?>) proxy)::call,
                () -> {
                    ((Runnable) proxy).run();
                    return "";
                },
                proxy::toString,
                () -> heard + " " + Proxy.isProxyClass(proxy.getClass()) + Proxy.isProxyClass(String.class),
                () -> Proxy.newProxyInstance(null, new Class<?>[] {String.class}, (self, method, arguments) -> null));
    }

    String combinations() throws Exception {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle subtract =
                lookup.findStatic(LibraryProbes.class, "subtract", methodType(long.class, long.class, long.class));
        MethodHandle isPositive =
                lookup.findStatic(LibraryProbes.class, "isPositive", methodType(boolean.class, long.class));
        MethodHandle length = lookup.findVirtual(String.class, "length", methodType(int.class));
        MethodHandle negate = MethodHandles.insertArguments(subtract, 0, 0);
        MethodHandle same = MethodHandles.identity(long.class);
        return ask(
                () -> subtract.type()
                        .dropParameterTypes(0, 1)
                        .appendParameterTypes(String.class)
                        .changeReturnType(void.class),
                () -> (subtract.type() == methodType(long.class, List.of(long.class, long.class))) + " "
                        + negate.type(),
                () -> (long) negate.invokeExact(3L) + " " + negate.invoke(3) + (double) negate.invoke(3),
                () -> (int) length.bindTo("four").invokeExact(),
                () -> subtract.invokeWithArguments(5, 3L) + " " + subtract.invokeWithArguments(List.of(1, 2)),
                () -> subtract.invokeWithArguments(5),
                () -> negate.invoke((Object) "text"),
                () -> MethodHandles.dropArguments(negate, 0, String.class).invoke("", 1) + " "
                        + MethodHandles.dropArguments(negate, 1, List.of(int.class))
                                .invoke(1, 2),
                () -> MethodHandles.filterArguments(subtract, 0, negate, null).invoke(1, 2),
                () -> MethodHandles.collectArguments(subtract, 1, subtract).invoke(9, 5, 1),
                () -> MethodHandles.filterReturnValue(subtract, isPositive).invoke(1, 2),
                () -> MethodHandles.permuteArguments(subtract, subtract.type(), 1, 0)
                        .invoke(1, 2),
                () -> MethodHandles.guardWithTest(isPositive, same, negate).invoke(-8),
                () -> MethodHandles.constant(String.class, "c").invoke(),
                () -> subtract.asSpreader(long[].class, 2).invoke(new long[] {7, 2}),
                () -> (Object)
                        negate.asType(methodType(Object.class, int.class)).invokeExact(2),
                () -> (int) MethodHandles.explicitCastArguments(negate, methodType(int.class, long.class))
                        .invokeExact(2L),
                () -> {
                    lookup.findSetter(LibraryProbes.class, "number", long.class).invoke(this, 6);
                    return lookup.findGetter(LibraryProbes.class, "number", long.class)
                                    .invoke(this) + " "
                            + lookup.findStaticGetter(LibraryProbes.class, "shared", int.class)
                                    .invoke();
                },
                () -> new ConstantCallSite(negate).getTarget().invoke(1) + " "
                        + new ConstantCallSite(negate).dynamicInvoker().invoke(2),
                () -> ConstantBootstraps.invoke(lookup, "", Object.class, subtract, 4, 1) + " "
                        + ConstantBootstraps.enumConstant(lookup, "DAYS", TimeUnit.class));
    }

    String corners() {
        return CornerProbes.reflection() + CornerProbes.proxies() + CornerProbes.handles() + CornerProbes.others();
    }

    String tables() {
        return CornerProbes.tables();
    }

    String surroundings() {
        StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
        return ask(
                () -> walker.getCallerClass() + " "
                        + walker.walk(frames ->
                                frames.skip(1).findFirst().orElseThrow().getMethodName()),
                () -> {
                    List<Object> classes = new ArrayList<>();
                    walker.forEach(frame -> classes.add(frame.getDeclaringClass()));
                    return classes.get(2);
                },
                () -> Instant.ofEpochSecond(1_720_000_000)
                        .atZone(ZoneId.of("Europe/Lisbon"))
                        .getOffset(),
                () -> ManagementFactory.getRuntimeMXBean()
                        .getName()
                        .startsWith(ProcessHandle.current().pid() + "@"),
                () -> {
                    CRC32 checksum = new CRC32();
                    checksum.update(new byte[] {1, -2, 3});
                    checksum.update(200);
                    return checksum.getValue();
                },
                () -> TimeZone.getTimeZone("Asia/Kolkata").getRawOffset(),
                () -> {
                    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
                    ObjectName name = new ObjectName("probes:type=Counter");
                    server.registerMBean(new Counter(), name);
                    boolean registered = server.isRegistered(name);
                    server.unregisterMBean(name);
                    return registered + " " + server.isRegistered(name);
                },
                () -> {
                    ByteBuffer buffer = ByteBuffer.allocateDirect(32);
                    buffer.putLong(0, 0x0102030405060708L)
                            .putInt(9, -2)
                            .putChar(14, '\uFFFE')
                            .putDouble(16, 1.5)
                            .put(24, new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
                    byte[] copy = new byte[32];
                    buffer.get(copy);
                    return Arrays.toString(copy) + buffer.getShort(3) + " "
                            + buffer.order(ByteOrder.LITTLE_ENDIAN).getInt(4) + (int) buffer.getChar(14)
                            + buffer.getFloat(20) + buffer.get(12);
                });
    }
}
