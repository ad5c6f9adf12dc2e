package dev.switchback.check.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Row;
import dev.switchback.check.engine.search.Reducer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** Reads the dependencies between this module's packages from its compiled classes. */
class PackageStructureTest {
    private static final String ROOT = "dev.switchback.check";
    private static final String ENGINE = ROOT + ".engine.";
    private static final Map<String, Set<String>> USES = dependencies();

    private static Map<String, Set<String>> dependencies() {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);
        List<String> arguments = new ArrayList<>(List.of("-verbose:package", "--ignore-missing-deps"));
        arguments.add(Path.of("target", "classes", "dev").toString());
        int status = ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as("%s", text).isZero();
        Map<String, Set<String>> uses = new TreeMap<>();
        Matcher edge = Pattern.compile("(?m)^\\s+(\\S+)\\s+->\\s+(\\S+)").matcher(text.toString());
        while (edge.find()) {
            if (edge.group(2).startsWith(ROOT)) {
                uses.computeIfAbsent(edge.group(1), unused -> new TreeSet<>()).add(edge.group(2));
            }
        }
        return uses;
    }

    private static Set<String> reachable(Map<String, Set<String>> uses, String from) {
        Set<String> reached = new TreeSet<>();
        Deque<String> unseen = new ArrayDeque<>(List.of(from));
        while (!unseen.isEmpty()) {
            uses.getOrDefault(unseen.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(unseen::push);
        }
        return reached;
    }

    private static List<String> onCycles(Map<String, Set<String>> uses) {
        return uses.keySet().stream()
                .filter(name -> reachable(uses, name).contains(name))
                .toList();
    }

    @Test
    void noPackageIsOnACycle() {
        assertThat(onCycles(USES)).isEmpty();
    }

    @Test
    void oneDependencyTheWrongWayWouldBeFound() {
        Map<String, Set<String>> broken = new TreeMap<>(USES);
        broken.put(ENGINE + "table", Set.of(ROOT));
        assertThat(onCycles(broken))
                .contains(ROOT, ENGINE + "search", ROOT + ".front.register.learn", ENGINE + "table");
    }

    @Test
    void theSearchAndItsStoriesKnowNoFrontEnd() {
        assertThat(reachable(USES, ENGINE + "report"))
                .map(name -> name.substring(ENGINE.length()))
                .containsExactly("limit", "memory", "program", "property", "search", "table");
    }

    @Test
    void theEnginesEnumsHaveTheirNamesakesInTheApi() {
        assertThat(Arrays.toString(Fault.Kind.values()))
                .isEqualTo(Arrays.toString(dev.switchback.check.Violation.values()));
        assertThat(Arrays.toString(Reducer.Kind.values()))
                .isEqualTo(Arrays.toString(dev.switchback.check.Reduction.values()));
        assertThat(Arrays.toString(Row.Kind.values()))
                .isEqualTo(Arrays.toString(dev.switchback.check.Story.Kind.values()));
    }
}
