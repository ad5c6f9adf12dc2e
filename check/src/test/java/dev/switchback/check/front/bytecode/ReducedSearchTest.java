package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each reduction against the search with a state for each step, on seeded programs. */
class ReducedSearchTest {
    private static final int SEEDS =
            Boolean.getBoolean("switchback.long") ? 600 : Boolean.getBoolean("switchback.ci") ? 36 : 6;

    private static final String BY_ID =
            "r = atomic.getAndIncrement(); v = r; r += 10 * (int) Thread.currentThread().getId();";

    private static final String OWNING =
            "Thread seen = second; second = Thread.currentThread(); r = seen == null ? 0 : seen == second ? 1 : 2; second = null;";

    /** Each has an outcome that only a few orders show. */
    private static final List<SeededProgram> POINTED = List.of(
            SeededProgram.of(
                    "Afterthought",
                    "synchronized (this) { guarded = 1; atomic.incrementAndGet(); } if (atomic.get() == 2) { a = 1; b = 1; }",
                    "synchronized (this) { guarded = 2; atomic.incrementAndGet(); }",
                    "r = b == 1 && a == 0 && atomic.get() == 2 ? guarded : 0;"),
            SeededProgram.of(
                    "LateStranger",
                    "synchronized (monitor) { guarded = 1; v = 1; guarded = 0; v = 2; }",
                    "r = v == 1 ? 1 + guarded : 0;"),
            SeededProgram.of(
                    "TwoOrders",
                    "synchronized (monitor) { synchronized (this) { a++; } }",
                    "synchronized (this) { synchronized (monitor) { a++; } }"),
            SeededProgram.of(
                    "Glimpse",
                    "lock.lock(); lock.unlock();",
                    "r = lock.tryLock() ? 1 : 0; if (r == 1) { lock.unlock(); }"),
            SeededProgram.of("Favourite", BY_ID, BY_ID, BY_ID),
            SeededProgram.of("Owners", OWNING, OWNING, OWNING),
            new SeededProgram("LateWrite", List.of(List.of("v = 1; a = 1;"), List.of("r = v;", "r = a;"))));

    private static final List<SeededProgram> PROGRAMS = Stream.concat(
                    POINTED.stream(), IntStream.range(0, SEEDS).mapToObj(SeededProgram::sharing))
            .toList();

    /** The first call is too long for a random walk to make it without a switch. */
    private static final SeededProgram EARLY = SeededProgram.of(
            "Early", "atomic.incrementAndGet(); for (int i = 0; i < 300; i++) { v = 1; }", "assert atomic.get() == 2;");

    private static final List<SeededProgram> STORING = List.of(
            SeededProgram.of("Equals", OWNING + "v = 1; v = 0; r = 0;"),
            SeededProgram.of("Founder", OWNING + "v = Thread.currentThread() == founder ? 2 : 1; v = 0; r = 0;"));

    private static final Map<List<Object>, Set<String>> PLAIN = new HashMap<>();

    private static URLClassLoader loader;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        loader = SeededProgram.compile(
                Stream.of(PROGRAMS, STORING, List.of(EARLY))
                        .flatMap(List::stream)
                        .toList(),
                folder);
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    private static Set<String> plain(SeededProgram program, Memory memory, boolean judges) {
        return PLAIN.computeIfAbsent(
                List.of(program, memory, judges),
                same -> Observation.of(loader, program.name(), program.calls(), options("PLAIN", memory), judges));
    }

    private static List<String> options(String way, Memory memory) {
        return List.of(way, memory.name(), "ANY");
    }

    @ParameterizedTest
    @EnumSource
    void outcomesAndVerdictsAreTheSame(Memory memory) {
        Set<Set<String>> verdicts = new HashSet<>();
        for (SeededProgram program : PROGRAMS) {
            for (boolean judges : List.of(false, true)) {
                assertThat(Observation.of(loader, program.name(), program.calls(), options("REDUCED", memory), judges))
                        .as("%s", program)
                        .isEqualTo(plain(program, memory, judges));
                verdicts.add(plain(program, memory, judges));
            }
        }
        assertThat(verdicts)
                .contains(Set.of(), Set.of("violated"), Observation.DEADLOCK)
                .hasSizeGreaterThan(SEEDS / 2);
    }

    @ParameterizedTest
    @EnabledIf("hasTime")
    @CsvSource(delimiter = ';', textBlock = """
            front.bytecode.program.Guards; breakIt; nothing; SC; false
            front.bytecode.program.Guards; narrow; nothing; TSO; false
            front.bytecode.program.Guards; narrow; nothing; JAVA; false
            front.bytecode.program.GuestMovers; isOutdated; false; SC; false
            front.bytecode.program.GuestProgram; noteReplaced; nothing; SC; false
            front.bytecode.program.Mirror; require; nothing; SC; false
            front.bytecode.program.MergedSpecification; add; true; SC; true
            front.bytecode.program.Footprints; extend; nothing; JAVA; false
            engine.reduce.Transactions; isUnnoticedBeginning; true; SC; false
            engine.search.VisitedStates; isAsStrictAs; true; SC; false
            """)
    void aMutantIsCaught(String type, String original, String replacement, Memory memory, boolean judges)
            throws ReflectiveOperationException {
        EngineMutant mutant = new EngineMutant(type, original, replacement);
        boolean caught = false;
        for (int i = 0; i < PROGRAMS.size() && !caught; i++) {
            caught = !mutant.observe(loader, PROGRAMS.get(i), options("REDUCED", memory), judges)
                    .equals(plain(PROGRAMS.get(i), memory, judges));
        }
        assertThat(caught).isTrue();
    }

    static boolean hasTime() {
        return Boolean.getBoolean("switchback.ci") || Boolean.getBoolean("switchback.long");
    }

    @Test
    void threeThreadsOnTheJdksQueueTakeAFifthOfTheStates() {
        Result result = Checks.verify(
                Checks.CONCURRENT + "ConcurrentLinkedQueue",
                null,
                "offer(1) poll() | offer(2) poll() | offer(3) poll()",
                Memory.SC);
        assertThat(result.assertHolds().states()).isLessThan(512_757 / 5);
        assertThat(result.reductions()).containsExactlyInAnyOrder(Reduction.MERGING, Reduction.PARTIAL_ORDER);
    }

    @Test
    void threadsWithTheSameCallsAreTakenForOneAnother() {
        Result result = Checks.verify(
                Checks.CONCURRENT + "ConcurrentLinkedQueue",
                null,
                "offer(1) poll() | offer(1) poll() | offer(1) poll()",
                Memory.SC);
        assertThat(result.assertHolds().states()).isLessThan(10_000);
        assertThat(result.reductions()).contains(Reduction.SYMMETRY);
    }

    @Test
    void soAreThreadsThatStoreThemselvesAndAllButAFirstThatIsSpecial() {
        for (SeededProgram program : STORING) {
            ClassCheck check = ClassCheck.of(
                    "", program.setup(loader), CallParser.threads("m0() | m0() | m0() | m0()"), Checks.PLAIN);
            assertThat(Checks.EXPLORER
                            .explore(check, Memory.SC, null)
                            .assertHolds()
                            .reductions())
                    .as("%s", program)
                    .contains(Reduction.SYMMETRY);
        }
    }

    @Test
    void aThreadWithCallsAfterAllOthersIsLikeNoOther() {
        Setup setup = EARLY.setup(loader).withAfter(CallParser.calls("m1()"));
        Result result = Checks.EXPLORER.explore(
                ClassCheck.of("", setup, CallParser.threads("m0() | m0() m1()"), Checks.PLAIN), Memory.SC, null);
        assertThat(result.violation()).as(result::toString).contains(Violation.EXCEPTION);
    }
}
