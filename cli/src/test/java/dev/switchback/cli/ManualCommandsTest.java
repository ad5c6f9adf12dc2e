package dev.switchback.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.App;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Gives each command of the manual to a shell, in a folder that has the files which the manual speaks of. Maven is not run
 * from inside Maven: its commands only have to name modules and tests that exist.
 */
@DisabledOnOs(OS.WINDOWS)
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class ManualCommandsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?s)```(?:sh\\n(.*?)|text\\n\\$ ([^\\n]*).*?)```");
    private static final Pattern SPAN = Pattern.compile("`((?:\\./switchback|mvn|java) [^`]+)`");

    /** The manual shows these for the fault that they find. */
    private static final Pattern VIOLATED = Pattern.compile("ArrayList|ConcurrentLinkedDeque|\\.Note |as-published");

    /** What a reader would put in place of a word in capitals. */
    private static final Map<String, String> FILLED_IN = Map.of(
            "test CLASS", "test com.example.CacheTest -cp 'target/test-classes:lib/*'",
            "bench NAME", "bench ResetBench",
            "200 NAME", "200 ResetBench",
            "stress NAME", "stress AsymmetricFence");

    /** These measure for minutes or more. Unless the long tests are on, they only choose what they would run. */
    private static final Pattern MEASURES = Pattern.compile("\\./switchback (stress|bench)(?!.*--calls).*");

    @TempDir
    static Path folder;

    @BeforeAll
    static void layOutAUsersProject() throws IOException {
        Path classes = Path.of("target/test-classes").toAbsolutePath();
        Files.createSymbolicLink(folder.resolve("switchback"), ROOT.resolve("switchback"));
        Files.createSymbolicLink(folder.resolve("cli"), ROOT.resolve("cli"));
        Files.createDirectory(folder.resolve("target"));
        Files.createSymbolicLink(folder.resolve("target/classes"), classes);
        Files.createSymbolicLink(folder.resolve("target/test-classes"), classes);
        Path lib = Files.createDirectory(folder.resolve("lib"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry);
            if (jar.getFileName().toString().matches("(junit|opentest4j|jctools).*\\.jar")) {
                Files.copy(jar, lib.resolve(jar.getFileName()));
            }
        }
        String[] words = {"cfe", folder + "/app.jar", App.class.getName(), "-C", classes + "", "com/example/App.class"};
        assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    /** In the order of the pages, in which a file is made before it is used. */
    static Set<String> commands() throws IOException {
        Set<String> commands = new LinkedHashSet<>();
        for (Path page : ManualTest.pages()) {
            String text = Files.readString(page);
            List<String> lines = new ArrayList<>();
            BLOCK.matcher(text)
                    .results()
                    .map(block -> block.group(block.group(1) == null ? 2 : 1).replaceAll("\\\\\\n\\s*", ""))
                    .forEach(block -> lines.addAll(block.lines().toList()));
            SPAN.matcher(text).results().forEach(span -> lines.add(span.group(1)));
            lines.stream()
                    .map(line -> line.replaceFirst("\\s+#\\s.*", ""))
                    .filter(line -> !line.endsWith("switchback.jar") && !line.equals("java -jar"))
                    .forEach(commands::add);
        }
        assertThat(commands).hasSizeGreaterThan(30);
        return commands;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void itDoesWhatTheManualSays(String printed) throws Exception {
        if (printed.startsWith("mvn ")) {
            namesWhatExists(printed);
            return;
        }
        String command = printed;
        for (Map.Entry<String, String> word : FILLED_IN.entrySet()) {
            command = command.replace(word.getKey(), word.getValue());
        }
        if (!Boolean.getBoolean("switchback.long")) {
            command = shortened(command);
        }
        run(command, VIOLATED.matcher(command).find() ? 1 : 0);
    }

    private static String shortened(String command) throws ClassNotFoundException {
        if (command.contains("MonitorSpeed")) {
            Class.forName(command.replaceFirst(".* (dev\\.switchback\\S+).*", "$1"));
            return "true";
        }
        return MEASURES.matcher(command).matches() ? command + " --list" : command;
    }

    private static void namesWhatExists(String command) throws IOException {
        for (String module : words(command, "-pl (\\S+)")) {
            assertThat(ROOT.resolve(module)).isDirectory();
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/test"))) {
                assertThat(files.map(file -> file.getFileName().toString().replace(".java", "")))
                        .containsAll(words(command, "-Dtest=(\\w+)"));
            }
        }
    }

    private static List<String> words(String command, String pattern) {
        return Pattern.compile(pattern)
                .matcher(command)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static String run(String command, int status) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("SWITCHBACK_CACHE", folder.resolve("cache").toString());
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s%n%s", command, output).isEqualTo(status);
        assertThat(output).as(command).doesNotContain("\tat dev.switchback.cli");
        return output;
    }

    @Test
    void aCommandThatHasGoneOutOfDateIsCaught() {
        assertThatThrownBy(() -> itDoesWhatTheManualSays("./switchback verify tas --threads-at-most 2"))
                .hasMessageContaining("Unknown option");
        assertThatThrownBy(() -> itDoesWhatTheManualSays("mvn -pl tas test -Dtest=RenamedTest"))
                .hasMessageContaining("RenamedTest");
    }

    @Test
    void aUsersOwnBenchmarksGetOurReport() throws Exception {
        Path source = Files.writeString(folder.resolve("Mine.java"), """
                package mine;

                import org.openjdk.jmh.annotations.*;

                @State(Scope.Thread)
                public class Mine {
                    double number = 2;

                    @Benchmark
                    public double baseline() {
                        return number;
                    }

                    @Benchmark
                    public double root() {
                        return Math.sqrt(number);
                    }
                }
                """);
        String[] words = {
            "-cp",
            System.getProperty("java.class.path"),
            "-processor",
            "org.openjdk.jmh.generators.BenchmarkProcessor",
            "-d",
            Files.createDirectory(folder.resolve("mine")).toString(),
            source.toString()
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, words))
                .isZero();

        assertThat(run("./switchback bench --class-path mine --forks 1 --millis 10 --report report", 0))
                .contains("Mine", "root");
        assertThat(folder.resolve("report/index.html")).content().contains("times as fast as baseline");
        assertThat(folder.resolve("report/Steps.svg")).as("the catalog's plot").doesNotExist();
    }
}
