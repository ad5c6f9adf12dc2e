package dev.switchback.check.front.bytecode;

import static dev.switchback.check.front.bytecode.LibraryProbes.ask;
import static java.lang.invoke.MethodType.methodType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.IDN;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.management.InstanceNotFoundException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Questions of {@link LibraryProbes} that a JVM refuses, or answers in a way that is easy to miss. */
@SuppressWarnings("all")
public final class CornerProbes {
    private static final ClassLoader LOADER = CornerProbes.class.getClassLoader();

    interface Quiet {
        void close();
    }

    sealed interface Closed permits Only {}

    enum Only implements Closed, Supplier<String> {
        ONE;

        @Override
        public String get() {
            return "";
        }
    }

    public static final class Texts extends ListResourceBundle {
        @Override
        protected Object[][] getContents() {
            return new Object[][] {{"a", "b"}};
        }
    }

    static String reflection() {
        return ask(
                () -> ArrayList.class.getMethod("of"),
                () -> Runnable.class.getMethod("toString"),
                () -> CornerProbes.class.getDeclaredMethod("<init>"),
                () -> Only.class.getMethod("get").getReturnType(),
                () -> StringBuilder.class.getDeclaredMethod("reverse").getReturnType(),
                () -> {
                    Constructor<?> constructor = Only.class.getDeclaredConstructors()[0];
                    constructor.setAccessible(true);
                    return constructor.newInstance("TWO", 1);
                },
                () -> Class.forName("[[I") + " " + Class.forName("[Ljava.lang.String;"),
                () -> Class.forName("[X"),
                () -> Class.forName("[Lno.Such;"),
                () -> LOADER.loadClass("[I"),
                () -> Class.forName("com.sun.source.tree.Tree").getClassLoader().getName());
    }

    static String proxies() {
        List<Method> heard = new ArrayList<>();
        return ask(
                () -> proxy(heard, LOADER, Runnable.class)
                        .getClass()
                        .getSimpleName()
                        .startsWith("$Proxy"),
                () -> proxy(heard, LOADER, Runnable.class).getClass().getClassLoader() == LOADER,
                () -> proxy(heard, null, Runnable.class).getClass().getClassLoader(),
                () -> proxy(heard, LOADER, Quiet.class).getClass().getPackageName(),
                () -> proxy(heard, LOADER, Runnable.class, Runnable.class) == null,
                () -> proxy(heard, LOADER, Closed.class) == null,
                () -> proxy(heard, null, Quiet.class) == null,
                () -> close(proxy(heard, LOADER, AutoCloseable.class)),
                () -> close(proxy(heard, LOADER, AutoCloseable.class)),
                () -> close(proxy(heard, LOADER, AutoCloseable.class, Quiet.class)),
                () -> heard.get(0) == heard.get(1));
    }

    private static Object proxy(List<Method> heard, ClassLoader loader, Class<?>... interfaces) {
        return Proxy.newProxyInstance(loader, interfaces, (self, method, arguments) -> {
            method.setAccessible(true);
            heard.add(method);
            throw new IOException();
        });
    }

    private static Object close(Object proxy) throws Exception {
        ((AutoCloseable) proxy).close();
        return "closed";
    }

    static String handles() {
        return ask(
                () -> abs().invoke((Object) Integer.valueOf(-1)),
                () -> abs().invoke((Object) Double.valueOf(-1)),
                () -> abs().asType(methodType(long.class, int.class)).invokeWithArguments(-2),
                () -> (int) abs().invoke(1L),
                () -> abs().invoke(1L, 2L),
                () -> asList().invoke("a") + " " + asList().invoke() + asList().invoke("a", 1),
                () -> asList().invoke(new Object[] {"a", "b"}) + " " + asList().invokeWithArguments("a"),
                () -> MethodHandles.publicLookup().findVirtual(Quiet.class, "close", methodType(void.class)) == null);
    }

    private static MethodHandle abs() throws ReflectiveOperationException {
        return MethodHandles.lookup().findStatic(Math.class, "abs", methodType(long.class, long.class));
    }

    private static MethodHandle asList() throws ReflectiveOperationException {
        return MethodHandles.publicLookup().findStatic(Arrays.class, "asList", methodType(List.class, Object[].class));
    }

    static String others() {
        AtomicInteger asked = new AtomicInteger();
        Object parameter = new Object() {
            @Override
            public String toString() {
                return "time " + asked.incrementAndGet();
            }
        };
        return ask(
                () -> {
                    System.getLogger("probe").log(System.Logger.Level.INFO, "Asked for the {0}", parameter);
                    System.getLogger("probe").log(System.Logger.Level.DEBUG, "Not asked: {0}", parameter);
                    return asked;
                },
                () -> ManagementFactory.getPlatformMBeanServer()
                        .registerMBean(parameter, new ObjectName("probes:type=None")),
                () -> {
                    SecureRandom random = new SecureRandom();
                    random.setSeed(1);
                    return random.nextInt(1) + " " + (random.nextLong() == random.nextLong());
                },
                () -> {
                    PrintStream out = System.out;
                    PrintStream err = System.err;
                    ByteArrayOutputStream text = new ByteArrayOutputStream();
                    System.setOut(new PrintStream(text));
                    System.setErr(System.out);
                    System.out.print("out ");
                    System.err.print("err");
                    System.setOut(out);
                    System.setErr(err);
                    return text;
                });
    }

    static String tables() {
        return ask(
                () -> digests("md5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"),
                () -> views(ByteBuffer.allocate(64))
                        + views(ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN)),
                () -> views(ByteBuffer.allocateDirect(64)),
                () -> ResourceBundle.getBundle("no.such"),
                () -> ResourceBundle.getBundle(Texts.class.getName(), Locale.GERMANY, LOADER)
                        .getString("a"),
                () -> ResourceBundle.getBundle("probes", Locale.GERMANY).getString("greeting"),
                () -> ResourceBundle.getBundle("probes", Locale.GERMANY).getString("name"),
                () -> ResourceBundle.getBundle("probes", Locale.GERMANY).getLocale(),
                () -> ResourceBundle.getBundle("probes") == ResourceBundle.getBundle("probes"),
                () -> LOADER.getUnnamedModule() == Texts.class.getModule(),
                () -> String.class.getModule().getClassLoader() + " "
                        + (Texts.class.getModule().getClassLoader() == LOADER),
                () -> UUID.nameUUIDFromBytes(new byte[] {1}),
                () -> Normalizer.normalize("\u00e9", Normalizer.Form.NFD).length(),
                () -> IDN.toASCII("b\u00fccher.example"),
                () -> ArrayList.class.getAnnotatedSuperclass(),
                () -> Only.class.getMethod("get").getAnnotatedReturnType(),
                () -> Only.class.getField("ONE").getAnnotatedType().getAnnotations().length,
                () -> MethodHandles.arrayElementVarHandle(String[].class).getAndAdd(new String[1], 0, "a"),
                () -> MethodHandles.arrayElementVarHandle(boolean[].class).getAndAdd(new boolean[1], 0, true),
                () -> MethodHandles.arrayElementVarHandle(float[].class).getAndBitwiseOr(new float[1], 0, 1f));
    }

    private static String views(ByteBuffer bytes) {
        long[] longs = {1, -2, 3, 4, 5, 6, 7, Long.MIN_VALUE};
        int[] ints = new int[16];
        short[] shorts = new short[32];
        double[] doubles = new double[8];
        bytes.asLongBuffer().put(longs);
        bytes.asIntBuffer().get(ints);
        bytes.asFloatBuffer().put(new float[] {1, -2, 3, 4, 5, 6, 7, 8});
        bytes.asShortBuffer().get(shorts).clear().put(shorts, 3, 20);
        bytes.asDoubleBuffer().get(doubles);
        return Arrays.toString(ints) + Arrays.toString(shorts) + Arrays.hashCode(doubles);
    }

    private static String digests(String... algorithms) throws Exception {
        StringBuilder all = new StringBuilder();
        for (String algorithm : algorithms) {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(new byte[200]);
            all.append(digest.getAlgorithm()).append(Arrays.hashCode(((MessageDigest) digest.clone()).digest()));
        }
        return all.toString();
    }

    Object annotatedType() throws Exception {
        return CornerProbes.class
                .getDeclaredMethod("nothing")
                .getAnnotatedReturnType()
                .getAnnotations()
                .length;
    }

    @Nullable
    String nothing() {
        return null;
    }

    int digest() throws Exception {
        return MessageDigest.getInstance("SHA3-256").digest()[0];
    }

    boolean jvmsBean() throws Exception {
        return ManagementFactory.getPlatformMBeanServer().isRegistered(new ObjectName("java.lang:type=Memory"));
    }

    Object flags() throws Exception {
        try {
            return ManagementFactory.getPlatformMBeanServer()
                    .getAttribute(new ObjectName("com.sun.management:type=HotSpotDiagnostic"), "DiagnosticOptions");
        } catch (InstanceNotFoundException anotherJvm) {
            return "none";
        }
    }

    Object hostName() {
        try {
            return InetAddress.getLocalHost();
        } catch (UnknownHostException nameless) {
            try {
                return NetworkInterface.getNetworkInterfaces();
            } catch (SocketException none) {
                return "unknown";
            }
        }
    }

    String entropySource() {
        return new SecureRandom().getAlgorithm();
    }
}
