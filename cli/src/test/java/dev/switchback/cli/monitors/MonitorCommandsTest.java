package dev.switchback.cli.monitors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.cli.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorCommandsTest {
    private record Output(int status, String out, String err) {}

    @TempDir
    Path folder;

    @Test
    void aProfileNamesTheBusyMonitorAndTheProgramRunsWithIt() throws Exception {
        Output profile = run(Main.class, "profile", "--once", "--output", "app.profile");

        assertThat(profile.status()).as("%s", profile).isEqualTo(7);
        assertThat(profile.out())
                .startsWith("[7, --report, a b, @c, ] 2000000\ninput\n")
                .containsPattern("monitors.Tally +2,000,000 +100.0% +likely");

        Output biased = run(Main.class, "java", "--profile", "app.profile", "--report");

        assertThat(biased.status()).isEqualTo(7);
        assertThat(biased.out()).isEqualTo("[7, --report, a b, @c, ] 2000000\ninput\n");
        assertThat(biased.err()).containsPattern("monitors.Tally +1 +0 +0");

        Output forTheLauncher = run(JavaCommand.class, "--profile", "app.profile");

        assertThat(forTheLauncher.err()).isEmpty();
        assertThat(forTheLauncher.out().lines()).singleElement().asString().startsWith("@" + folder.toRealPath());
    }

    @ParameterizedTest
    @CsvSource({
        "java, after --",
        "java Main -- -version, after --",
        "java -jar app.jar, after --",
        "java -- java -jar app.jar, leave out the word java",
        "profile --output FOLDER/file -- java -jar app.jar, leave out the word java",
        "java --profile FOLDER/none -- Main, there is no such file",
        "java --profile FOLDER -- Main, cannot read the profile",
        "java --classes a/b -- Main, is not the name of a class",
        "prepare, --output",
        "'prepare --classes a,,b --output FOLDER', is not the name of a class",
        "profile --output FOLDER -- Main, it is a folder",
        "profile --output FOLDER/none/file -- Main, there is no folder",
        "profile --max-runs 0 --output FOLDER/file -- Main, at least 1",
    })
    void aMistakeIsNamedBeforeAnythingRuns(String commandLine, String complaint) {
        StringWriter err = new StringWriter();
        String[] arguments = commandLine.split(" ", -1);
        for (int index = 0; index < arguments.length; index++) {
            arguments[index] = arguments[index].replace("FOLDER", folder.toString());
        }

        assertThat(Main.commandLine().setErr(new PrintWriter(err)).execute(arguments))
                .isEqualTo(2);
        assertThat(err.toString()).contains(complaint).doesNotContain("\tat ");
        assertThat(folder).isEmptyDirectory();
    }

    private Output run(Class<?> main, String... options) throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName()));
        command.addAll(List.of(options));
        command.addAll(List.of("--", "-cp", classPath, Tally.class.getName(), "7", "--report", "a b", "@c", ""));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("SWITCHBACK_CACHE", folder.resolve("cache").toString());
        Process process = builder.start();
        try (OutputStream in = process.getOutputStream()) {
            in.write("input\n".getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Output(process.waitFor(), out, Files.readString(folder.resolve("err")));
    }
}
