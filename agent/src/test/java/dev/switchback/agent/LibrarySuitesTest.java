package dev.switchback.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.agent.rewrite.ClassScan;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Runs two libraries' published tests with every class biased that can be: theirs, their tests', the test runner's and
 * Mockito's, and those of {@code java.base}. Each test must end as it does on the plain JVM. Some fail on both, since a test
 * jar lacks files of its project.
 */
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class LibrarySuitesTest {
    private static final Path SUITES = Path.of("target", "suites").toAbsolutePath();

    private static String biased;

    @BeforeAll
    static void chooseEverything() throws IOException {
        List<String> names =
                lockingClasses(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base"));
        for (Path jar : jars()) {
            try (FileSystem content = FileSystems.newFileSystem(jar)) {
                names.addAll(lockingClasses(content.getPath("/")));
            }
        }
        biased = Jvm.write(Jvm.patch(names));
    }

    @ParameterizedTest
    @CsvSource({
        "commons-collections4-4.4-tests.jar, '.*(Synchronized|StaticBucket|Enumeration).*Test', 200",
        "commons-io-2.11.0-tests.jar, '.*\\.(input|output)\\.(?!Tailer|Queue|ReadAhead|XmlStream).*Test(Case)?', 500",
    })
    void partsOfTheSuitesEndAsOnThePlainJvm(String jar, String classes, int fewest) throws Exception {
        Map<String, String> plain = run(jar, classes, List.of(), new StringBuilder());
        StringBuilder report = new StringBuilder();
        Map<String, String> ours = run(jar, classes, List.of(biased, "-Dswitchback.agent.report=true"), report);

        long passed = plain.values().stream().filter("passed"::equals).count();
        long biases = Pattern.compile("(?m)^  \\S+ +(\\d+) +\\d+ +\\d+ +\\S+ ms$")
                .matcher(report)
                .results()
                .mapToLong(row -> Long.parseLong(row.group(1)))
                .sum();
        System.out.println(jar + ": " + plain.size() + " tests, " + passed + " passed; " + biases + " biases");
        assertThat(passed).isGreaterThan(fewest);
        assertThat(biases).isGreaterThan(fewest);
        assertThat(report.toString()).doesNotContain("ended early");
        assertThat(ours).containsExactlyEntriesOf(plain);
    }

    /** The classes that JMH has generated for Commons IO's benchmarks are named like tests, and are none. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource({"commons-collections4-4.4-tests.jar, 10000", "commons-io-2.11.0-tests.jar, 1000"})
    void theWholeSuitesEndAsOnThePlainJvm(String jar, int fewest) throws Exception {
        partsOfTheSuitesEndAsOnThePlainJvm(jar, "(?!.*_jmhTest).*Test(Case)?", fewest);
    }

    private static Map<String, String> run(String jar, String classes, List<String> options, StringBuilder errors)
            throws Exception {
        Path reports = Jvm.scratch("reports");
        List<String> arguments = new ArrayList<>(options);
        arguments.addAll(List.of(
                "-Djava.io.tmpdir=" + reports,
                "-cp",
                jars().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                "org.junit.platform.console.ConsoleLauncher",
                "execute",
                "--scan-class-path=" + SUITES.resolve(jar),
                "--include-classname=" + classes,
                "--details=none",
                "--reports-dir=" + reports));
        errors.append(Jvm.java(arguments).err());
        Map<String, String> outcomes = new TreeMap<>();
        for (String engine : List.of("jupiter", "vintage")) {
            File file = reports.resolve("TEST-junit-" + engine + ".xml").toFile();
            NodeList tests = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file)
                    .getElementsByTagName("testcase");
            for (int index = 0, count = tests.getLength(); index < count; index++) {
                Element test = (Element) tests.item(index);
                String name = test.getAttribute("classname") + " " + test.getAttribute("name");
                outcomes.merge(name, outcomeOf(test), (one, other) -> one.compareTo(other) < 0 ? one : other);
            }
        }
        return outcomes;
    }

    private static String outcomeOf(Element test) {
        for (String kind : List.of("error", "failure", "skipped")) {
            if (test.getElementsByTagName(kind).item(0) instanceof Element problem) {
                return kind + " " + problem.getAttribute("type");
            }
        }
        return "passed";
    }

    private static List<Path> jars() throws IOException {
        try (Stream<Path> files = Files.list(SUITES)) {
            return files.sorted().toList();
        }
    }

    private static List<String> lockingClasses(Path root) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassScan scan = new ClassScan(Files.readAllBytes(file));
                if (scan.mayUseMonitors() || scan.refersToAny(Set.of("lock"))) {
                    names.add(scan.name().replace('/', '.'));
                }
            }
        }
        return names;
    }
}
