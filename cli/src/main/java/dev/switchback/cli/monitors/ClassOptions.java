package dev.switchback.cli.monitors;

import dev.switchback.agent.launch.ClassNames;
import dev.switchback.agent.profile.ProfileFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say which classes are biased. */
final class ClassOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--profile", paramLabel = "FILE", description = "Bias the classes that this profile names.")
    private @Nullable Path profile;

    @Option(
            names = "--classes",
            paramLabel = "A,B",
            description = "Bias these classes, and their subclasses. With neither option: the JDK's readers, writers"
                    + " and buffered streams.")
    private @Nullable List<String> lists;

    @Option(
            names = "--report",
            description = "When the program exits, print to standard error what was biased, what was left alone and"
                    + " why, and the revocations.")
    boolean report;

    SortedSet<String> classes() {
        List<String> names = new ArrayList<>(profile == null && lists == null ? ClassNames.DEFAULTS : List.of());
        try {
            if (profile != null) {
                names.addAll(ProfileFile.read(profile));
            }
            for (String list : lists == null ? List.<String>of() : lists) {
                for (String name : list.split(",", -1)) {
                    names.add(name.strip());
                }
            }
            return ClassNames.checked(names);
        } catch (IllegalArgumentException mistake) {
            throw new ParameterException(spec.commandLine(), mistake.getMessage());
        } catch (IOException failure) {
            throw new ParameterException(
                    spec.commandLine(), "cannot read the profile " + profile + ": " + Failures.explain(failure));
        }
    }
}
