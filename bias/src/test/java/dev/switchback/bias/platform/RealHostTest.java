package dev.switchback.bias.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice on this JVM and kernel. Standard error is part of each answer, so a warning fails the test. */
@Timeout(60)
class RealHostTest {
    private static String probe(String flag, String sandbox) throws IOException {
        return run(flag, FenceProbe.class.getName(), sandbox);
    }

    /** Returns all that a new JVM with this class path prints. */
    static String run(String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"));
        builder.command().addAll(List.of(arguments));
        builder.environment()
                .keySet()
                .removeIf(name -> name.endsWith("JAVA_OPTIONS") || name.equals("JAVA_TOOL_OPTIONS"));
        return new String(
                builder.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void withoutFlagsItIsTheSafepoint() throws IOException {
        assertThat(probe("-ea", "never")).isEqualTo("SAFEPOINT SAFEPOINT");
    }

    @Test
    void whileANativeImageIsBuiltItIsSymmetric() throws IOException {
        assertThat(probe("-Dorg.graalvm.nativeimage.imagecode=buildtime", "never"))
                .isEqualTo("SYMMETRIC SYMMETRIC");
    }

    @Test
    void thePropertyOverridesTheChoice() throws IOException {
        assertThat(probe("-Dswitchback.fence=symmetric", "never")).isEqualTo("SYMMETRIC SYMMETRIC");
        assertThat(probe("-Dswitchback.fence=none", "never"))
                .contains("IllegalStateException: switchback.fence is \"none\"");
    }

    @ParameterizedTest
    @CsvSource({"never, MEMBARRIER MEMBARRIER", "early, SAFEPOINT SAFEPOINT", "late, MEMBARRIER SAFEPOINT"})
    @EnabledForJreRange(minVersion = 22)
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void withNativeAccessItIsMembarrierUntilASandboxRefuses(String sandbox, String expected) throws IOException {
        assertThat(probe("--enable-native-access=ALL-UNNAMED", sandbox)).isEqualTo(expected);
    }
}
