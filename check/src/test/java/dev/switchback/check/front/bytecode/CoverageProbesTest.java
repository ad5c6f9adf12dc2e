package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;

/** Classes that JaCoCo has instrumented, against the same classes without it. */
class CoverageProbesTest {
    interface Stepping {
        List<Integer> STEP = List.of(1);

        default int step() {
            return STEP.get(0) > 0 ? STEP.get(0) : 0;
        }
    }

    static final class Tally implements Stepping {
        private int count;

        int next() {
            return count += step();
        }

        synchronized int nextLocked() {
            return count < 5 ? next() : -1;
        }
    }

    private static Result verify(ClassLoader loader, String threads) {
        Setup setup = new Setup(
                List.of(loader), CallParser.constructor(Tally.class.getName(), List.of()), null, List.of(), Map.of());
        return Checks.EXPLORER.explore(
                ClassCheck.of("", setup, CallParser.threads(threads), Checks.PLAIN), Memory.JAVA, null);
    }

    /** JaCoCo reaches its probes in one way up to Java 10, and in another from 11 on. */
    @ParameterizedTest
    @ValueSource(ints = {Opcodes.V1_8, Opcodes.V17})
    void getTheSameVerdictStatesAndRaces(int version, @TempDir Path folder) throws IOException {
        for (Class<?> type : List.of(Stepping.class, Tally.class)) {
            String file = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getClassLoader().getResourceAsStream(file)) {
                byte[] bytes = in.readAllBytes();
                bytes[7] = (byte) version;
                byte[] instrumented =
                        new Instrumenter(new OfflineInstrumentationAccessGenerator()).instrument(bytes, file);
                assertThat(instrumented.length).isGreaterThan(bytes.length);
                Files.createDirectories(folder.resolve(file).getParent());
                Files.write(folder.resolve(file), instrumented);
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            for (String threads : List.of("next() | next()", "nextLocked() | nextLocked()")) {
                Result plain = verify(getClass().getClassLoader(), threads);

                assertThat(plain.verdict()).isNotEqualTo(Verdict.INCONCLUSIVE);
                assertThat(verify(loader, threads)).hasToString(plain.toString());
            }
        }
    }
}
