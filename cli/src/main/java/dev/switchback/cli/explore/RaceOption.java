package dev.switchback.cli.explore;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The argument that makes data races violations. */
final class RaceOption {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--fail-on-race", description = "With --memory java: make a data race a violation.")
    private boolean forbids;

    Explorer applyTo(Explorer usual, Memory memory) {
        if (forbids && memory != Memory.JAVA) {
            throw new ParameterException(spec.commandLine(), "--fail-on-race needs --memory java");
        }
        return forbids ? usual.forbiddingRaces() : usual;
    }
}
