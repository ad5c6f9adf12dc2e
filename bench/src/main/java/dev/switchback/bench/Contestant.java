package dev.switchback.bench;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH method, or group of methods, of a {@link Comparison} or of a user's own benchmark. */
public record Contestant(Class<?> type, String method) {
    /** Lists those that run on this JDK, class by class. */
    public static List<Contestant> all() {
        return BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
                .stream()
                .map(Contestant::of)
                .distinct()
                .filter(contestant -> contestant.isForeign()
                        || (contestant.type.isAnnotationPresent(Comparison.class) && contestant.runsHere()))
                .toList();
    }

    private static Contestant of(BenchmarkListEntry entry) {
        String name = entry.getUsername();
        try {
            Class<?> type = load(entry.getUserClassQName());
            return new Contestant(type, name.substring(name.lastIndexOf('.') + 1));
        } catch (ClassNotFoundException stale) {
            throw new IllegalStateException("the list of benchmarks is stale: rebuild with mvn clean package", stale);
        }
    }

    /** JMH spells a nested class with a dot. */
    private static Class<?> load(String name) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, Contestant.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            if (!name.contains(".")) {
                throw missing;
            }
            return load(name.replaceFirst("\\.([^.]*)$", "\\$$1"));
        }
    }

    /** The short name, such as {@code tas.WinAndResetBench.biased}. */
    public String name() {
        return isForeign()
                ? jmhName()
                : jmhName().substring(Contestant.class.getPackageName().length() + 1);
    }

    String jmhName() {
        return type.getName().replace('$', '.') + "." + method;
    }

    /** The workload, in a few words. A user's own benchmark goes by its class. */
    public String title() {
        Comparison comparison = type.getAnnotation(Comparison.class);
        return comparison == null ? type.getName() : comparison.title();
    }

    /** The method that the others of its class are set against. In a user's own benchmark it is the one called so. */
    public String baseline() {
        Comparison comparison = type.getAnnotation(Comparison.class);
        return comparison == null ? "baseline" : comparison.baseline();
    }

    public boolean isBaseline() {
        return method.equals(baseline());
    }

    /** Whether it comes from a user's class path. */
    public boolean isForeign() {
        return !Objects.equals(
                type.getProtectionDomain().getCodeSource(),
                Contestant.class.getProtectionDomain().getCodeSource());
    }

    private boolean runsHere() {
        return allows(type)
                && Arrays.stream(type.getMethods()).filter(this::includes).allMatch(Contestant::allows);
    }

    private boolean includes(Method candidate) {
        Group group = candidate.getAnnotation(Group.class);
        return method.equals(group == null ? candidate.getName() : group.value());
    }

    private static boolean allows(AnnotatedElement element) {
        Jdk jdk = element.getAnnotation(Jdk.class);
        int feature = Runtime.version().feature();
        return jdk == null || (jdk.min() <= feature && feature <= jdk.max());
    }
}
