package dev.switchback.bench.calls;

import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.HostCalls;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A class, and the calls that threads repeat on one instance of it, as {@code check} takes them.
 *
 * @param classPath folders and jars, without wildcards
 * @param before may be empty
 */
public record Workload(String className, String classPath, String before, String threads) {
    /** The calls, ready to run. A script takes an array of the object and a {@link Blackhole}. */
    record Compiled(
            Function<Object, Object> factory,
            Function<Object, Object> before,
            List<Function<Object, Object>> scripts) {}

    /** Returns the number of threads, or throws {@link IllegalArgumentException} if a class or a call does not exist. */
    public int check() {
        return compile().scripts().size();
    }

    Compiled compile() {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.isEmpty() ? new String[0] : classPath.split(File.pathSeparator, -1)) {
            try {
                urls.add(new File(entry).toURI().toURL());
            } catch (MalformedURLException unfit) {
                throw new IllegalArgumentException("cannot read '" + entry + "' on the class path", unfit);
            }
        }
        HostCalls calls = new HostCalls(new UsersFirst(urls), CallParser.constructor(className, List.of()));
        return new Compiled(
                calls.factory(),
                calls.script(before.isBlank() ? List.of() : CallParser.calls(before), Blackhole.class),
                CallParser.threads(threads).stream()
                        .map(script -> calls.script(script, Blackhole.class))
                        .toList());
    }

    /** One word, for a parameter of JMH's. */
    String encode() {
        String text = String.join("\0", className, classPath, before, threads);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    static Workload decode(String word) {
        String[] parts = new String(Base64.getUrlDecoder().decode(word), StandardCharsets.UTF_8).split("\0", -1);
        return new Workload(parts[0], parts[1], parts[2], parts[3]);
    }

    /** As in the checker, the user's version of a library wins over ours. Only the sink has to be shared. */
    private static final class UsersFirst extends URLClassLoader {
        UsersFirst(List<URL> urls) {
            super(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            boolean isOurs = name.equals(Blackhole.class.getName())
                    || (name.startsWith("dev.switchback.") && findResource(name.replace('.', '/') + ".class") == null);
            return isOurs ? Class.forName(name, false, Workload.class.getClassLoader()) : super.findClass(name);
        }
    }
}
