package dev.switchback.bench;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** What one contestant measured with one choice of parameters. */
public record Score(Contestant contestant, RunResult run) {
    public Map<String, String> parameters() {
        BenchmarkParams params = run.getParams();
        Map<String, String> parameters = new LinkedHashMap<>();
        params.getParamsKeys().forEach(key -> parameters.put(key, params.getParam(key)));
        return parameters;
    }

    /** The parameters as text, such as {@code every=100}; empty if there are none. */
    public String variant() {
        return parameters().entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                .collect(joining(", "));
    }

    /** The mean; for single calls that were timed, the 99.9th percentile, since the tail is what those are about. */
    public double value() {
        return isSampled() ? percentile(99.9) : run.getPrimaryResult().getScore();
    }

    /** Half of JMH's 99.9% confidence interval, or NaN for a percentile. */
    public double error() {
        return isSampled() ? Double.NaN : run.getPrimaryResult().getScoreError();
    }

    public String unit() {
        return run.getPrimaryResult().getScoreUnit();
    }

    public boolean isThroughput() {
        return run.getParams().getMode() == Mode.Throughput;
    }

    /** Tells whether single calls were timed, so that there are percentiles. */
    public boolean isSampled() {
        return run.getParams().getMode() == Mode.SampleTime;
    }

    public double percentile(double rank) {
        return run.getPrimaryResult().getStatistics().getPercentile(rank);
    }

    /** Bytes allocated for each operation, or NaN if unknown. */
    public double bytes() {
        Result<?> allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return allocation == null ? Double.NaN : allocation.getScore();
    }

    /** How many times as fast as its baseline this is, if the baseline is among {@code scores}. */
    public OptionalDouble speedUp(Collection<Score> scores) {
        return scores.stream()
                .filter(other -> other.contestant.type() == contestant.type() && other.contestant.isBaseline())
                .filter(other -> other.unit().equals(unit()))
                .filter(other ->
                        parameters().entrySet().containsAll(other.parameters().entrySet()))
                .mapToDouble(baseline -> isThroughput() ? value() / baseline.value() : baseline.value() / value())
                .findFirst();
    }
}
