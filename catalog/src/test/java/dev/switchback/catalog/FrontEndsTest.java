package dev.switchback.catalog;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.catalog.published.PublishedBakery;
import dev.switchback.catalog.published.PublishedSplitConsensus;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.catalog.published.PublishedWrapper;
import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.check.stage.CompiledStage;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.Consensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.modules.ReadCasRegister;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.BiasedTestAndSet;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interpreter against the register front end, on the catalog's classes: the same verdicts, and the same solo costs. */
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class FrontEndsTest {
    private static final Explorer EXPLORER = Explorer.create();

    /** A test-and-set, or consensus, for one call at a time. */
    private record Sequential<Q, R, V>(Function<Q, R> answer) implements Abortable<Q, R, V> {
        @Override
        public Outcome<R, V> invoke(int process, Q request, V inherited) {
            return new Commit<>(answer.apply(request));
        }

        @Override
        public Progress progress() {
            return Progress.WAIT_FREE;
        }
    }

    private static Abortable<Attempt, Boolean, Standing> testAndSet(String name) {
        return switch (name) {
            case "tas" -> TestAndSet.registers();
            case "tas-solo-fast" -> TestAndSet.soloFast();
            case "tas-biased" -> TestAndSet.biased();
            case "tas-hardware", "tas-stage-hardware" -> new HardwareTestAndSet();
            case "tas-twice" -> new RegisterTestAndSet().orElse(TestAndSet.registers());
            case "tas-biased-registers" -> new BiasedTestAndSet().orElse(TestAndSet.registers());
            case "tas-registers-biased" -> new RegisterTestAndSet().orElse(TestAndSet.biased());
            case "tas-as-published" -> new PublishedTestAndSet().orElse(new HardwareTestAndSet());
            case "tas-stage-registers" -> new RegisterTestAndSet();
            case "tas-stage-solo-fast" -> RegisterTestAndSet.soloFast();
            case "tas-stage-biased" -> new BiasedTestAndSet();
            case "tas-stage-as-published" -> new PublishedTestAndSet();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Abortable<String, String, String> consensus(String name, int size) {
        CasConsensus<String> last = new CasConsensus<>();
        return switch (name) {
            case "consensus" -> Consensus.chain(size);
            case "consensus-cas", "consensus-stage-cas" -> last;
            case "consensus-split-cas" -> new SplitConsensus<String>().orElse(last);
            case "consensus-bakery-split" ->
                new AbortableBakery<String>(size).then(new SplitConsensus<>()).orElse(last);
            case "consensus-wrapper-as-published" -> new PublishedWrapper(new PublishedSplitConsensus()).orElse(last);
            case "consensus-bakery-wrapper-as-published" ->
                new PublishedWrapper(new AbortableBakery<>(size)).orElse(last);
            case "consensus-bakery-as-published" -> new PublishedBakery(size).orElse(last);
            case "consensus-stage-split" -> new SplitConsensus<>();
            case "consensus-stage-bakery" -> new AbortableBakery<>(size);
            case "consensus-split-as-published" -> new PublishedSplitConsensus();
            case "consensus-stage-bakery-as-published" -> new PublishedBakery(size);
            default -> throw new IllegalArgumentException(name);
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tas",
                "tas-solo-fast",
                "tas-biased",
                "tas-hardware",
                "tas-twice",
                "tas-biased-registers",
                "tas-registers-biased",
                "tas-as-published"
            })
    void theyAgreeOnChainsForTestAndSet(String name) {
        var scenario = ClassScenario.of(() -> testAndSet(name)).specification(() -> {
            AtomicBoolean taken = new AtomicBoolean();
            return new Sequential<>(attempt -> !taken.getAndSet(true));
        });
        for (int process : processes(name)) {
            scenario = scenario.thread().call(chain -> chain.invoke(process, TEST_AND_SET, null));
        }
        assertAgreement(name, scenario);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consensus",
                "consensus-cas",
                "consensus-split-cas",
                "consensus-bakery-split",
                "consensus-wrapper-as-published",
                "consensus-bakery-wrapper-as-published",
                "consensus-bakery-as-published"
            })
    void theyAgreeOnChainsForConsensus(String name) {
        int size = Catalog.named(name).processes();
        var scenario = ClassScenario.of(() -> consensus(name, size)).specification(() -> {
            AtomicReference<String> decided = new AtomicReference<>();
            return new Sequential<>(proposal -> decided.updateAndGet(former -> former == null ? proposal : former));
        });
        for (int process : processes(name)) {
            String proposal = "v" + process;
            scenario = scenario.thread().call(chain -> chain.invoke(process, proposal, null));
        }
        assertAgreement(name, scenario);
    }

    @Test
    void theyAgreeOnTheRegisterOfReadAndCompareAndSet() {
        var scenario = ClassScenario.of(() -> new ReadCasRegister<>(0));
        for (int process : processes("cas-register")) {
            scenario = scenario.thread()
                    .run(register -> register.write((process + 1) % 3))
                    .call(ReadCasRegister::read);
        }
        assertAgreement("cas-register", scenario);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tas-stage-registers",
                "tas-stage-solo-fast",
                "tas-stage-biased",
                "tas-stage-hardware",
                "tas-stage-as-published"
            })
    void theyAgreeOnStagesForTestAndSet(String name) {
        assertAgreement(
                name,
                SafeComposition.of(
                                false,
                                (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken),
                                Constraint.testAndSet(TEST_AND_SET, Standing.MAY_WIN))
                        .inheriting(List.of(Standing.values()))
                        .compiled(
                                name,
                                Catalog.named(name).processes(),
                                () -> testAndSet(name),
                                process -> List.of(TEST_AND_SET)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consensus-stage-cas",
                "consensus-stage-split",
                "consensus-stage-bakery",
                "consensus-split-as-published",
                "consensus-stage-bakery-as-published"
            })
    void theyAgreeOnStagesForConsensus(String name) {
        assumeTrue(Boolean.getBoolean("switchback.long") || !name.equals("consensus-stage-split"), "a long test");
        int size = Catalog.named(name).processes();
        assertAgreement(
                name,
                SafeComposition.of("", FrontEndsTest::decide, Constraint.<String>consensus())
                        .inheriting(name.contains("stage") ? List.of("v0", "v1", "old") : List.of())
                        .compiled(name, size, () -> consensus(name, size), process -> List.of("v" + process)));
    }

    private static Effect<String, String> decide(String decided, String proposal) {
        String decision = decided.isEmpty() ? proposal : decided;
        return new Effect<>(decision, decision);
    }

    private static int[] processes(String name) {
        return IntStream.range(0, Catalog.named(name).processes()).toArray();
    }

    private static void assertAgreement(String name, ClassScenario<?> compiled) {
        Scenario<?> registers = Catalog.named(name).scenario().memory(Memory.TSO);
        CostReport report = compiled.memory(Memory.TSO).cost(EXPLORER);
        assertSameVerdict(report.result().orElseThrow(), EXPLORER.verify(registers));
        assertThat(totals(report.solo()))
                .isNotEmpty()
                .isEqualTo(totals(EXPLORER.soloCost(registers).solo()).stream()
                        .map(FrontEndsTest::withTenure)
                        .toList());
    }

    /** On registers a {@code Bias} has no tenure. Compiled, each confirmation also reads that and its phase. */
    private static Cost withTenure(Cost cost) {
        int more = 2 * cost.lightFences();
        return new Cost(
                cost.reads() + more,
                cost.writes(),
                cost.rmw(),
                cost.lightFences(),
                cost.fullFences(),
                cost.heavyFences(),
                cost.steps() + more);
    }

    private static void assertAgreement(String name, CompiledStage compiled) {
        assertSameVerdict(
                compiled.memory(Memory.TSO).verify(EXPLORER),
                EXPLORER.verify(Catalog.named(name).scenario().memory(Memory.TSO)));
    }

    private static void assertSameVerdict(Result compiled, Result registers) {
        assertThat(compiled.verdict())
                .as(compiled::toString)
                .isEqualTo(registers.verdict())
                .isNotEqualTo(Verdict.INCONCLUSIVE);
        assertThat(compiled.violation()).as(compiled::toString).isEqualTo(registers.violation());
    }

    private static List<Cost> totals(List<OperationCost> operations) {
        return operations.stream().map(OperationCost::total).toList();
    }
}
