package dev.switchback.agent.patch;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.census.CountingRewriter;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.patch.JdkImage.JdkClass;
import dev.switchback.agent.rewrite.Choice;
import dev.switchback.agent.rewrite.ClassRewriter;
import dev.switchback.agent.rewrite.ClassScan;
import dev.switchback.agent.rewrite.Rewritten;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes the patch for one choice of classes: the JDK's classes rewritten, its hooks, and a copy of the run time. */
public final class PatchMaker {
    /** Their subclasses lock the field {@code lock}, which usually holds another of them. */
    private static final Set<String> LOCK_EACH_OTHER = Set.of("java/io/Reader", "java/io/Writer");

    /** On JDK 21 these, and their subclasses in the JDK, lock an {@code InternalLock} and no monitor. */
    private static final Set<String> USE_INTERNAL_LOCK = Set.of(
            "java/io/Reader",
            "java/io/Writer",
            "java/io/BufferedInputStream",
            "java/io/BufferedOutputStream",
            "java/io/PrintStream");

    private final JdkImage image;
    private final Plan plan;
    private final Set<String> chosen = new HashSet<>();
    private final SortedMap<String, byte[]> classes = new TreeMap<>();
    private final SortedSet<String> modules = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();

    private PatchMaker(JdkImage image, Plan plan) {
        this.image = image;
        this.plan = plan;
    }

    /**
     * Makes a patch.
     *
     * @param names the binary names of the classes to bias
     * @param plan says what is to be counted, if anything; the rest is filled in here
     * @throws UnsupportedOperationException if this JDK lacks something that the patch needs
     */
    public static Patch make(JdkImage image, Collection<String> names, Plan plan) throws IOException {
        PatchMaker maker = new PatchMaker(image, plan);
        new TreeSet<>(names).forEach(maker::choose);
        return maker.make();
    }

    /** Returns why a class of the JDK cannot be chosen, or null if it can or is not the JDK's. */
    public static @Nullable String refusal(JdkImage image, String name) {
        JdkClass entry = image.find(name.replace('.', '/'));
        return entry == null ? null : OffLimits.reason(entry);
    }

    private void choose(String name) {
        JdkClass entry = image.find(name.replace('.', '/'));
        String refusal = refusal(image, name);
        if (entry == null && image.hasPackageOf(name)) {
            if (!name.replace('.', '/').equals(OffLimits.INTERNAL_LOCK)) { // from a profile that was made on JDK 21
                warnings.add("there is no class " + name + " in this JDK");
            }
        } else if (entry == null) {
            plan.late.add(name);
        } else if (refusal != null) {
            plan.remarks.add(name + ": " + refusal);
        } else {
            chosen.add(entry.scan().name());
            for (JdkClass type = entry; type != null; type = image.parentOf(type)) {
                if (LOCK_EACH_OTHER.contains(type.scan().name())) {
                    chosen.add(type.scan().name());
                }
                if (USE_INTERNAL_LOCK.contains(type.scan().name()) && image.find(OffLimits.INTERNAL_LOCK) != null) {
                    chosen.add(OffLimits.INTERNAL_LOCK);
                }
            }
        }
    }

    private Patch make() throws IOException {
        Choice choice = new Choice(chosen);
        JdkSurroundings surroundings = new JdkSurroundings(image, choice, !plan.late.isEmpty());
        Relocation relocation = new Relocation(image);
        Hooks hooks = new Hooks();
        for (JdkClass entry : image.all()) {
            ClassScan scan = entry.scan();
            byte[] bytes = null;
            if (!OffLimits.isNeverPatched(scan.name())) {
                bytes = plan.isCensus ? count(entry) : rewrite(entry, choice, surroundings);
                byte[] hooked = hooks.install(scan, bytes == null ? entry.bytes() : bytes);
                bytes = hooked == null ? bytes : hooked;
            }
            if (bytes != null) {
                classes.put(scan.name(), relocation.link(bytes));
                modules.add(entry.module());
            }
            if (surroundings.stopsBias(entry)) {
                ClassNotes own = plan.notes.getOrDefault(binaryName(scan), ClassNotes.NONE);
                plan.notes.put(binaryName(scan), new ClassNotes(false, true, own.unflagged(), own.twoWay()));
            }
        }
        hooks.checkAllInstalled(image);
        String refusal = "switchback: these files were prepared for another JDK build (" + JdkImage.vendor() + " "
                + JdkImage.version() + "). Run 'switchback prepare' again with this JDK.";
        Map<String, String> constants = Map.of(
                "version", JdkImage.version(),
                "imageSize", JdkImage.imageSize(),
                "refusal", refusal,
                "plan", plan.text());
        classes.putAll(relocation.runTime(constants, new TypeTests(image, chosen, !plan.late.isEmpty())));
        return new Patch(classes, modules, warnings);
    }

    private static byte @Nullable [] count(JdkClass entry) {
        boolean locks = entry.scan().mayUseMonitors() || entry.scan().refersToAny(CountingRewriter.LOCKING);
        return locks && OffLimits.reason(entry) == null ? CountingRewriter.rewriteJdk(entry.bytes()) : null;
    }

    private byte @Nullable [] rewrite(JdkClass entry, Choice choice, JdkSurroundings surroundings) {
        ClassScan scan = entry.scan();
        boolean isChosen = choice.contains(scan.name());
        if (!scan.mayUseMonitors() && !isChosen) {
            return null;
        }
        String name = binaryName(scan);
        Rewritten result = ClassRewriter.rewrite(scan, surroundings.treat(entry));
        if (result.notes().hasFields() || !result.notes().twoWay().isEmpty()) {
            plan.notes.put(name, result.notes());
        }
        if (isChosen) {
            String obstacle = Choice.obstacle(scan, surroundings.lineageOf(entry));
            if (obstacle == null) {
                plan.patched.add(name);
            } else {
                plan.remarks.add(name + ": " + obstacle);
            }
        }
        if (choice.isWithinChosen(scan.name())) {
            result.remarks().forEach(remark -> plan.remarks.add(name + ": " + remark));
        }
        return result.bytes();
    }

    private static String binaryName(ClassScan scan) {
        return scan.name().replace('/', '.');
    }
}
