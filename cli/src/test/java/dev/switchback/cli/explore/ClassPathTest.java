package dev.switchback.cli.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks classes that were compiled apart and are not on this JVM's class path. */
class ClassPathTest {
    private static final String SOURCE = """
            package mine;

            import dev.switchback.check.*;
            import dev.switchback.register.*;
            import java.lang.invoke.MethodHandles;

            class Counter {
                static final IntRegister<Counter> COUNT = IntRegister.of(MethodHandles.lookup(), Counter.class, "count");
                int count;

                Counter() { Environment.created(this); }

                static Scenario<?> of(int n, java.util.function.Function<Counter, Integer> next) {
                    return Scenario.of("counter", n, Counter::new,
                                    (counter, caller) -> caller.call("next \\"<one>\\"", () -> next.apply(counter)))
                            .linearizable(0, (Integer count, String request) -> new Effect<>(count + 1, count));
                }

                static Scenario<?> atomic(int processes) { return of(processes, counter -> COUNT.getAndAdd(counter, 1)); }

                static Scenario<?> racy() {
                    return of(2, counter -> {
                        int seen = COUNT.getVolatile(counter);
                        COUNT.setVolatile(counter, seen + 1);
                        return seen;
                    });
                }
            }

            class Odd {
                static int runs;

                static Scenario<?> throwing() { return Counter.of(1, counter -> { throw new ArithmeticException("mine"); }); }

                static Scenario<?> noisy() {
                    System.out.println("noise");
                    return Counter.atomic(1);
                }

                static Scenario<?> drifting() {
                    return Counter.of(2, counter -> {
                        Counter.COUNT.setVolatile(counter, runs++);
                        return Counter.COUNT.getVolatile(counter);
                    });
                }
            }

            class Unbuildable {
                static Scenario<?> fails(int processes) { throw new IllegalStateException("not today"); }

                static Scenario<?> nothing(int processes) { return null; }
            }

            class Unloadable {
                static final int BROKEN = Integer.parseInt("one");
            }

            class Empty {}
            """;

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        Path source = Files.writeString(classes.resolve("Counter.java"), SOURCE);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, "-d", "" + classes, "" + source))
                .isZero();
    }

    private static Run run(String... arguments) {
        return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--class-path", classes.toString()))
                .toArray(String[]::new));
    }

    @Test
    void aClassOffersAllItsScenarios() {
        assertThat(run("verify", "mine.Counter").exits(1).out())
                .contains("mine.Counter#atomic: holds (3 processes", "mine.Counter#racy: violated", "Counter.java:");
    }

    @Test
    void oneMethodIsCheckedAtTheSizeAskedFor() {
        assertThat(run("verify", "mine.Counter#atomic", "-n", "4", "--json")
                        .exits(0)
                        .field("processes"))
                .isEqualTo("4");
    }

    @Test
    void aUsersTextStaysTextInJson() {
        assertThat(run("verify", "mine.Counter#racy", "--json").exits(1).field("story"))
                .contains("next \"<one>\"");
    }

    @Test
    void whatAUsersCodePrintsStaysOutOfTheJson() {
        PrintStream standard = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            run("verify", "mine.Odd#noisy", "--json").exits(0);
        } finally {
            System.setOut(standard);
        }

        assertThat(printed.toString(UTF_8)).isEmpty();
    }

    @Test
    void aUsersScenarioIsCounted() {
        assertThat(run("cost", "mine.Counter#atomic").exits(0).out()).contains("swap or add");
    }

    @Test
    void codeThatThrowsIsReported() {
        assertThat(run("verify", "mine.Odd#throwing").exits(1).out()).contains("ArithmeticException: mine");
        assertThat(run("cost", "mine.Odd#throwing", "--json").exits(1).field("note"))
                .contains("ArithmeticException");
    }

    @Test
    void codeThatIsNotDeterministicIsInconclusive() {
        assertThat(run("verify", "mine.Odd#drifting").exits(3).out()).contains("deterministic");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    Counter                  | there is no class 'Counter'
                    tass                     | did you mean 'tas'?
                    mine.Empty               | offers no scenario; give it a method
                    mine.Counter#atomik      | it has [atomic, racy]
                    mine.Counter#racy        | takes exactly 2 processes, not 3
                    mine.Unbuildable#fails   | threw java.lang.IllegalStateException: not today
                    mine.Unbuildable#nothing | returned null
                    mine.Unloadable          | cannot load mine.Unloadable: java.lang.NumberFormatException
                    """)
    void aMistakeExitsTwoWithOneClearLine(String name, String complaint) {
        run("verify", name, "-n", "3").isBadUsage(complaint);
    }
}
