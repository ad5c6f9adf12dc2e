package dev.switchback.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real launcher in a small tree, with scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private record Run(int status, String output) {}

    @TempDir
    Path scratch;

    private Path tools;
    private Path launcher;
    private Path source;

    @BeforeEach
    void layOutATree() throws IOException {
        Path root = scratch.resolve("a path with spaces");
        source = Files.createFile(
                Files.createDirectories(root.resolve("cli/src/main")).resolve("Source.java"));
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("cli/pom.xml"));
        launcher = Files.copy(Path.of("../switchback"), root.resolve("switchback"));
        tools = Files.createDirectory(scratch.resolve("tools"));
        for (String tool : List.of("dirname", "find", "grep", "head", "mkdir", "mv", "readlink", "sed")) {
            install(tool, "PATH=/usr/bin:/bin exec " + tool + " \"$@\"");
        }
    }

    private void install(String name, String script) throws IOException {
        assertThat(Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private void installJava(String version) throws IOException {
        install(
                "java",
                "[ \"$1\" = -version ] && echo 'openjdk version \"" + version + "\"' >&2 || printf '<%s>' \"$@\"");
    }

    private void installMaven(String version, String build) throws IOException {
        install("mvn", "[ \"$2\" = -v ] && echo 'Apache Maven " + version + "' && exit\n" + build);
    }

    private void installWorkingTools() throws IOException {
        installJava("17.0.2");
        installMaven("3.9.1", ": > cli/target/switchback.jar");
    }

    private Run launch(Path script, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("/bin/sh", script.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(scratch.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("PATH", tools.toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }

    @ParameterizedTest
    @CsvSource({
        ",          3.9.1, Java was not found",
        "1.8.0_392, 3.9.1, Java 8 is too old",
        "11.0.2,    3.9.1, Java 11 is too old",
        "21,             , Maven was not found",
        "25-ea,     3.6.3, Maven 3.6 is too old"
    })
    void aMissingOrOldToolIsNamed(String java, String maven, String message) throws Exception {
        if (java != null) {
            installJava(java);
        }
        if (maven != null) {
            installMaven(maven, "");
        }
        Run run = launch(launcher);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.output()).contains(message).hasLineCount(1);
    }

    @Test
    void argumentsArriveUnchangedThroughALink() throws Exception {
        installWorkingTools();
        Path link = Files.createSymbolicLink(scratch.resolve("link"), scratch.relativize(launcher));
        assertThat(launch(link, "two words", "*", "", "$HOME", "'\"").output())
                .endsWith("a path with spaces/cli/target/switchback.jar><two words><*><><$HOME><'\">");
    }

    @Test
    void forJavaItBecomesTheProgramsJvm() throws Exception {
        installWorkingTools();
        install("java", """
                case $* in
                    -version) echo 'openjdk version "17"' >&2 ;;
                    *JavaCommand*--help*) exit 1 ;;
                    *JavaCommand*) printf '@a cache/*\\n-Dreport\\n' ;;
                    *) printf '<%s>' "$@"; exit 7 ;;
                esac
                """);
        launch(launcher);

        assertThat(launch(launcher, "java", "--report", "--", "-jar", "a b", "--", "*"))
                .isEqualTo(new Run(7, "<@a cache/*><-Dreport><-jar><a b><--><*>"));
        assertThat(launch(launcher, "java", "--help").output()).endsWith("switchback.jar><java><--help>");
    }

    @Test
    void itBuildsOnlyWhatIsMissingOrStale() throws Exception {
        installWorkingTools();
        assertThat(launch(launcher).output()).contains("building");
        assertThat(launch(launcher).output()).doesNotContain("building");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(launch(launcher).output()).contains("building");
    }

    @Test
    void aFailedBuildShowsItsErrorsAndRunsNothing() throws Exception {
        installJava("17");
        installMaven("3.8.7", "echo '[ERROR] it broke'; exit 1");
        Run run = launch(launcher);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.output()).contains("it broke", "build.log").doesNotContain("<-jar>");
    }
}
