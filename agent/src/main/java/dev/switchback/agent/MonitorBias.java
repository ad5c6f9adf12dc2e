package dev.switchback.agent;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.boot.Startup;
import dev.switchback.agent.launch.ClassNames;
import dev.switchback.agent.launch.PreparedFiles;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.Patch;
import dev.switchback.agent.patch.PatchMaker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;

/**
 * Prepares a JVM in which the {@code synchronized} methods and blocks of some classes are biased. This is what {@code
 * switchback prepare} does, for a build tool to call:
 *
 * <pre>{@code
 * MonitorBias.prepare(List.of("java.util.Vector", "com.example.Parser"), Path.of("bias"), false);
 * // java @bias/args -jar app.jar
 * }</pre>
 *
 * <p>The files are made from the JDK that runs this code, and any other JDK refuses them before {@code main} runs.
 */
public final class MonitorBias {
    private MonitorBias() {}

    /**
     * Lists the classes of the JDK that are biased if the user chooses none.
     *
     * @return their binary names
     */
    public static List<String> defaultClasses() {
        return ClassNames.DEFAULTS;
    }

    /**
     * Writes the argument file {@code args}, and the patch that it names, into a folder. The folder is made if it is missing,
     * and must not be moved afterwards.
     *
     * @param classes the binary names of up to 10,000 classes, of the JDK or of the program; their subclasses are biased too
     * @param folder where the files go
     * @param report whether the JVM is to print, when it exits, what was biased and what was left alone
     * @return a warning for each class that should be in the JDK and is not. Whether a class of the program exists is known
     *     only when that runs, and is said when it exits.
     * @throws IllegalArgumentException if a text is not the name of a class, or the JVM cannot be given the folder's path
     * @throws UnsupportedOperationException if this JDK cannot be patched
     * @throws IOException if the JDK cannot be read, or the folder cannot be written
     */
    public static List<String> prepare(Collection<String> classes, Path folder, boolean report) throws IOException {
        SortedSet<String> names = ClassNames.checked(classes);
        Patch patch = PatchMaker.make(JdkImage.read(), names, new Plan());
        PreparedFiles.write(patch, folder, report ? List.of("-D" + Startup.REPORT + "=true") : List.of());
        return List.copyOf(patch.warnings());
    }
}
