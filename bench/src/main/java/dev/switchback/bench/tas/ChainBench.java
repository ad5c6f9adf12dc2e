package dev.switchback.bench.tas;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.WaitFree;
import dev.switchback.bench.Comparison;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.Consensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.BiasedTestAndSet;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.TestAndSet;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What composing costs: three consensus stages in a chain, against the same stages called by hand. Several other kinds
 * of chain run first, as in a real application, so that no shared call site has seen only one class.
 */
@Comparison(title = "A chain against the same stages called by hand", baseline = "byHand")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class ChainBench {
    private static final int PROCESSES = 2;
    private static final int POLLUTION_ROUNDS = 50_000;

    /** With "decided" the first stage commits in one read, which is the hardest case: there is nothing to hide behind. */
    @Param({"decided", "aborting"})
    public String firstStage;

    private SplitConsensus<String> split;
    private AbortableBakery<String> bakery;
    private CasConsensus<String> cas;
    private WaitFree<String, String, String> chain;
    private HandWritten handWritten;
    private int process;
    private String proposal;

    @Setup
    public void prepare(Blackhole sink) {
        for (int round = 0; round < POLLUTION_ROUNDS; round++) {
            runOtherChains(sink);
        }
        split = firstStage.equals("decided") ? new SplitConsensus<>() : Contended.splitConsensus();
        bakery = new AbortableBakery<>(PROCESSES);
        cas = new CasConsensus<>();
        chain = split.then(bakery).orElse(cas);
        handWritten = new HandWritten(split, bakery, cas, PROCESSES);
        process = 1;
        proposal = "proposal";
        sink.consume(chain.apply(process, proposal));
    }

    private static void runOtherChains(Blackhole sink) {
        sink.consume(TestAndSet.registers().apply(0, Attempt.TEST_AND_SET));
        sink.consume(TestAndSet.biased().apply(0, Attempt.TEST_AND_SET));
        sink.consume(new BiasedTestAndSet()
                .then(new RegisterTestAndSet())
                .orElse(new HardwareTestAndSet())
                .apply(0, Attempt.TEST_AND_SET));
        sink.consume(new RegisterTestAndSet()
                .then(RegisterTestAndSet.soloFast())
                .orElse(new HardwareTestAndSet())
                .apply(0, Attempt.TEST_AND_SET));
        Abortable<String, String, String> reversed =
                new AbortableBakery<String>(PROCESSES).then(new SplitConsensus<>());
        sink.consume(reversed.orElse(new CasConsensus<>()).apply(0, "other"));
        sink.consume(Consensus.<String>chain(PROCESSES).apply(0, "other"));
    }

    @Benchmark
    public String chained() {
        return chain.apply(process, proposal);
    }

    /** The least that can be done: the caller holds the stages itself. */
    @Benchmark
    public String byHand() {
        Outcome<String, String> outcome = split.invoke(process, proposal, null);
        return outcome instanceof Commit<String, String> commit
                ? commit.response()
                : fallBack(outcome, bakery, cas, process, proposal);
    }

    /** What one would write in place of a chain: an object that holds the stages, and checks the number on entry. */
    @Benchmark
    public String handWrittenClass() {
        return handWritten.apply(process, proposal);
    }

    private static String fallBack(
            Outcome<String, String> aborted,
            AbortableBakery<String> bakery,
            CasConsensus<String> cas,
            int process,
            String proposal) {
        Outcome<String, String> outcome = bakery.invoke(process, proposal, ((Abort<String, String>) aborted).value());
        return outcome instanceof Commit<String, String> commit
                ? commit.response()
                : cas.apply(process, proposal, ((Abort<String, String>) outcome).value());
    }

    private record HandWritten(
            SplitConsensus<String> split, AbortableBakery<String> bakery, CasConsensus<String> cas, int capacity) {
        String apply(int process, String proposal) {
            Processes.check(process, capacity);
            Outcome<String, String> outcome = split.invoke(process, proposal, null);
            return outcome instanceof Commit<String, String> commit
                    ? commit.response()
                    : fallBack(outcome, bakery, cas, process, proposal);
        }
    }
}
