package dev.switchback.agent.boot;

import dev.switchback.agent.census.Census;
import dev.switchback.agent.internals.Constants;
import dev.switchback.agent.internals.Jdk;
import dev.switchback.agent.monitor.Admission;
import dev.switchback.agent.monitor.BiasedClasses;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.monitor.Counts;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the patched JDK calls while it starts. */
public final class Startup {
    /** How the name of every patch starts. */
    public static final String PATCH_PREFIX = "switchback-patch-";

    /** The system property that switches bias off. */
    public static final String SWITCH = "switchback.agent";

    /** The system property that asks for the report. */
    public static final String REPORT = "switchback.agent.report";

    // Levels of jdk.internal.misc.VM.
    private static final int MODULES_READY = 2;
    private static final int BOOTED = 4;

    /** The last of the JDK's own slots for tasks at exit. */
    private static final int EXIT_SLOT = 9;

    /** Before this release a visitor keeps its carrier, and visitors could take every carrier from a virtual owner. */
    private static final int UNPINNED_RELEASE = 24;

    private static final List<String> PATCHED_BY_USER = new ArrayList<>();

    private static @Nullable Plan plan;
    private static boolean reports;

    private Startup() {}

    /**
     * Hides the patch from the module system. The JVM itself loads the boot loader's classes from it. The module system
     * would only read the whole file once for each module, and warn of those that the program does not use.
     */
    public static Map<String, List<String>> otherPatches(Map<String, List<String>> patches) {
        Map<String, List<String>> others = new HashMap<>();
        for (Map.Entry<String, List<String>> patch : patches.entrySet()) {
            if (!new File(patch.getValue().get(0)).getName().startsWith(PATCH_PREFIX)) {
                others.put(patch.getKey(), patch.getValue());
                PATCHED_BY_USER.add(patch.getKey());
            }
        }
        return others;
    }

    /** Follows each step of the JVM's start. */
    public static void reached(int level) {
        if (level == MODULES_READY) {
            BuildCheck.checkImage();
            begin(Plan.parse(Constants.plan()));
        } else if (level == BOOTED && plan != null) {
            open(plan);
        }
    }

    /** From here on classes of the program can be defined: its own system class loader is the first. */
    private static void begin(Plan parsed) {
        plan = parsed;
        reports = Boolean.parseBoolean(System.clearProperty(REPORT));
        if (reports) {
            Counts.start();
        }
        for (Map.Entry<String, ClassNotes> notes : parsed.notes.entrySet()) {
            notes.getValue().record(null, notes.getKey());
        }
        String obstacle = obstacle();
        if (obstacle != null) {
            Report.noteEnd(obstacle);
            Admission.end();
            return;
        }
        if (parsed.isCensus) {
            Census.start();
        } else {
            BiasedClasses.start();
        }
        Definitions.start(parsed);
    }

    private static @Nullable String obstacle() {
        String wish = System.getProperty(SWITCH, "on");
        if (!wish.equals("on")) {
            if (!wish.equals("off")) {
                Messages.print("switchback: " + SWITCH + " is \"" + wish + "\"; expected on or off. Bias is off.");
            }
            return SWITCH + " is " + wish;
        }
        String[] arguments = Jdk.getRuntimeArguments();
        for (String argument : arguments == null ? new String[0] : arguments) {
            if (argument.startsWith("-agentlib:jdwp") || argument.startsWith("-Xrunjdwp")) {
                return "a debugger can replace classes";
            }
        }
        for (String name : PATCHED_BY_USER) {
            Module module = ModuleLayer.boot().findModule(name).orElse(null);
            if (module != null && module.getClassLoader() == null) {
                return "the module " + name + " has another patch";
            }
        }
        return null;
    }

    private static void open(Plan running) {
        for (String name : List.of("java.instrument", "java.management")) {
            Module module = ModuleLayer.boot().findModule(name).orElse(null);
            if (module != null) {
                Jdk.addReads(Object.class.getModule(), module);
            }
        }
        if (reports || !running.late.isEmpty() || running.countsFolder != null) {
            Jdk.add(EXIT_SLOT, false, new Report(running, reports));
        }
        if (running.countsFolder != null) {
            Census.watchProgress(!running.isCensus);
        }
        String appended = Jdk.getSavedProperty("jdk.boot.class.path.append");
        for (String entry : appended == null ? new String[0] : appended.split(File.pathSeparator, -1)) {
            BootClassPath.check(new File(entry));
        }
        if (!running.isCensus && !Report.hasEnded()) {
            // The fence starts a thread, in the group of the one that sets it up. The program should not find it in its
            // own.
            Thread opener = Jdk.newSystemThread("switchback-start", new Opening());
            opener.start();
            try {
                opener.join();
            } catch (InterruptedException impossible) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static final class Opening implements Runnable {
        @Override
        public void run() {
            boolean canBeFound = !"false".equals(System.getProperty("jdk.trackAllThreads")); // by EndOfBias
            try {
                Admission.open(canBeFound && Runtime.version().feature() >= UNPINNED_RELEASE);
            } catch (IllegalStateException badFence) {
                Messages.print("switchback: " + badFence.getMessage() + ". Bias is off.");
                Report.noteEnd(String.valueOf(badFence.getMessage()));
            }
        }
    }
}
