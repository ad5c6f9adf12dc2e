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

/** One JMH method, or group of methods, of a {@link Comparison}. */
public record Contestant(Class<?> type, String method) {
    /** Lists those that run on this JDK, class by class. */
    public static List<Contestant> all() {
        return BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
                .stream()
                .map(Contestant::of)
                .distinct()
                .filter(Contestant::runsHere)
                .toList();
    }

    private static Contestant of(BenchmarkListEntry entry) {
        String name = entry.getUsername();
        try {
            Class<?> type = Class.forName(entry.getUserClassQName(), false, Contestant.class.getClassLoader());
            return new Contestant(type, name.substring(name.lastIndexOf('.') + 1));
        } catch (ClassNotFoundException stale) {
            throw new IllegalStateException("the list of benchmarks is stale: rebuild with mvn clean package", stale);
        }
    }

    /** The short name, such as {@code tas.WinAndResetBench.biased}. */
    public String name() {
        return jmhName().substring(Contestant.class.getPackageName().length() + 1);
    }

    String jmhName() {
        return type.getName() + "." + method;
    }

    public Comparison comparison() {
        return Objects.requireNonNull(type.getAnnotation(Comparison.class), () -> type + " lacks @Comparison");
    }

    public boolean isBaseline() {
        return method.equals(comparison().baseline());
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
