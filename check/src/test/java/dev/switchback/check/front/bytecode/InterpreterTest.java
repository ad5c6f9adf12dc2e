package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interpreter against the JVM that runs this test. */
class InterpreterTest {
    private static final int SEEDS = Boolean.getBoolean("switchback.long") ? 40 : 2;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arithmetic",
                "language",
                "text",
                "collections",
                "maps",
                "streams",
                "atomics",
                "bytesAndServices",
                "synchronizers"
            })
    void computesWhatTheRealJvmDoes(String program) throws ReflectiveOperationException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Object real = SequentialPrograms.class.getDeclaredMethod(program).invoke(new SequentialPrograms(seed));
            String interpreted =
                    Checks.response(Checks.setup(SequentialPrograms.class.getName() + "(" + seed + ")", null), program);
            assertThat(interpreted.split(";", -1))
                    .as("seed %d", seed)
                    .containsExactly(('"' + real.toString() + '"').split(";", -1));
        }
    }

    @Test
    void switchesOnPatterns(@TempDir Path folder) throws Exception {
        assumeTrue(Runtime.version().feature() >= 21);
        Path source = Files.writeString(folder.resolve("Patterns.java"), """
                public class Patterns {
                    sealed interface Item {}
                    enum Mark implements Item { A, B }
                    record Box(Object content) implements Item {}

                    public String all() {
                        String log = "";
                        for (Object one : new Object[] {null, 1, 7, "s", "t", Mark.A, Mark.B, new Box(2), new Box("x"), 2.0}) {
                            log += switch (one) {
                                case null -> "null";
                                case Integer number -> switch (number) { case 1 -> "one"; case Integer other -> "int"; };
                                case String text -> switch (text) { case "s" -> "s"; case String other -> "text"; };
                                case Box(Integer number) when number > 1 -> "box of int";
                                case Mark mark when mark != Mark.A -> switch (mark) { case A -> "A"; case Mark other -> "mark"; };
                                case Item item -> switch (item) { case Mark.B -> "B"; case Mark.A -> "a"; case Box box -> "box"; };
                                default -> "other";
                            } + ",";
                        }
                        return log;
                    }
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Class<?> type = loader.loadClass("Patterns");
            Setup setup = new Setup(
                    List.of(loader), CallParser.constructor("Patterns", List.of()), null, List.of(), Map.of());
            assertThat(Checks.response(setup, "all"))
                    .isEqualTo("\""
                            + type.getMethod("all").invoke(type.getConstructor().newInstance()) + "\"");
        }
    }
}
