package dev.switchback.cli.explore;

import dev.switchback.check.Explorer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that choose which schedules are searched. */
final class StrategyOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--preemptions",
            paramLabel = "K",
            description = "Search only the schedules with up to K preemptions.")
    private @Nullable Integer preemptions;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Pick other random schedules in a large search. Default: 0.")
    private long seed;

    boolean isBounded() {
        return preemptions != null;
    }

    Explorer applyTo(Explorer usual) {
        try {
            return (preemptions == null ? usual : usual.preemptions(preemptions)).seed(seed);
        } catch (IllegalArgumentException wrong) {
            throw new ParameterException(spec.commandLine(), "--preemptions: " + wrong.getMessage());
        }
    }
}
