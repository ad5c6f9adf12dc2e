package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.program.Response;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checker's verdicts and outcomes on compiled random classes, against {@link NaiveJvm}. */
class ConcurrentOracleTest {
    private static final int PROGRAMS = Boolean.getBoolean("switchback.long") ? 3_000 : 120;
    private static final List<RandomClass> CLASSES =
            IntStream.range(0, PROGRAMS).mapToObj(RandomClass::of).toList();

    private static URLClassLoader loader;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(
                folder.resolve("Generated.java"),
                CLASSES.stream().map(RandomClass::source).collect(Collectors.joining()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    /** Collects each thread's responses, for every way in which all calls end. */
    private record Outcomes(List<List<String>> responses, int left, Consumer<List<List<String>>> found)
            implements Property {
        @Override
        public Property invoked(int process, Object request) {
            return this;
        }

        @Override
        public Property returned(int process, Object response) {
            List<List<String>> more = new ArrayList<>(responses);
            more.set(
                    process,
                    Stream.concat(responses.get(process).stream(), Stream.of(((Response) response).text()))
                            .toList());
            if (left == 1) {
                found.accept(more);
            }
            return new Outcomes(more, left - 1, found);
        }

        @Override
        public Fault fault() {
            return null;
        }
    }

    private static Result explore(RandomClass program, Question question) {
        Setup setup = new Setup(
                List.of(loader), CallParser.constructor(program.name(), List.of()), null, List.of(), Map.of());
        return Checks.EXPLORER.explore(
                ClassCheck.of("", setup, CallParser.threads(program.calls()), question), Memory.SC, null);
    }

    private static Set<String> allowed(NaiveJvm oracle) {
        Set<String> allowed = new HashSet<>();
        if (oracle.deadlocks) {
            allowed.add("DEADLOCK");
        }
        if (oracle.failsAssertion) {
            allowed.add("EXCEPTION");
        }
        if (oracle.unlinearizable || !allowed.isEmpty()) { // the oracle judges only the histories that end
            allowed.addAll(Set.of("NOT_LINEARIZABLE", "EXCEPTION"));
        }
        return !allowed.isEmpty() ? allowed : Set.of(oracle.hasCallThatAlwaysBreaks() ? "INCONCLUSIVE" : "HOLDS");
    }

    @Test
    void verdictsAndOutcomesAreThoseOfANaiveEnumerator() {
        Set<String> met = new HashSet<>();
        for (RandomClass program : CLASSES) {
            NaiveJvm oracle = new NaiveJvm(program);
            Result result = explore(program, Checks.PLAIN);
            assertThat(Checks.outcome(result))
                    .as("%s%s", program.source(), result)
                    .isIn(allowed(oracle));
            met.add(Checks.outcome(result));
            if (!oracle.deadlocks && !oracle.failsAssertion) {
                Set<List<List<String>>> reached = new HashSet<>();
                int calls = program.threads().stream().mapToInt(List::size).sum();
                Outcomes outcomes =
                        new Outcomes(Collections.nCopies(program.threads().size(), List.of()), calls, reached::add);
                explore(program, new Question(Progress.NONE, false, false, outcomes));
                assertThat(reached).as(program.source()).isEqualTo(oracle.outcomes);
            }
        }
        assertThat(met).containsExactlyInAnyOrder("HOLDS", "INCONCLUSIVE", "NOT_LINEARIZABLE", "EXCEPTION", "DEADLOCK");
    }

    /** The oracle is given each class without its locks, so it has to disagree with the checker somewhere. */
    @Test
    void aCheckerThatRanAnotherProgramWouldBeFound() {
        assertThat(CLASSES.stream().anyMatch(program -> {
                    List<List<List<RandomClass.Statement>>> unlocked = program.threads().stream()
                            .map(calls -> calls.stream()
                                    .map(body -> body.get(0).kind() == RandomClass.Kind.SYNCHRONIZED && body.size() == 1
                                            ? body.get(0).body()
                                            : body)
                                    .toList())
                            .toList();
                    NaiveJvm oracle = new NaiveJvm(new RandomClass(program.name(), unlocked, program.holders()));
                    return oracle.unlinearizable
                            && !allowed(oracle).contains(Checks.outcome(explore(program, Checks.PLAIN)));
                }))
                .isTrue();
    }
}
