package dev.switchback.agent.boot;

import dev.switchback.agent.census.CountingRewriter;
import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.rewrite.Choice;
import dev.switchback.agent.rewrite.ClassRewriter;
import dev.switchback.agent.rewrite.ClassScan;
import dev.switchback.agent.rewrite.Lineage;
import dev.switchback.agent.rewrite.Rewritten;
import dev.switchback.agent.rewrite.Role;
import dev.switchback.agent.rewrite.Treatment;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Rewrites the classes that are not in the patch, as they are defined. Each method returns null for no change. */
final class LateRewriter {
    private final Plan plan;
    private final Choice choice;

    LateRewriter(Plan plan) {
        this.plan = plan;
        Set<String> names = new HashSet<>();
        for (String name : plan.late) {
            names.add(name.replace('.', '/'));
        }
        choice = new Choice(names);
    }

    @Hidden
    byte @Nullable [] rewriteNew(@Nullable ClassLoader loader, byte[] bytes, boolean hidden) {
        byte[] counting = plan.countsFolder == null || loader == null || hidden
                ? null
                : CountingRewriter.rewriteProgram(bytes, plan.isCensus, plan.progressPoints);
        ClassScan scan = plan.isCensus ? null : scan(counting == null ? bytes : counting);
        byte[] ours = scan == null ? null : rewriteNew(loader, scan, hidden);
        return ours == null ? counting : ours;
    }

    @Hidden
    private byte @Nullable [] rewriteNew(@Nullable ClassLoader loader, ClassScan scan, boolean hidden) {
        String name = scan.name().replace('/', '.');
        boolean chosen = !hidden && choice.contains(scan.name());
        if (hidden && scan.hasSynchronizedNativeMethod()) {
            EndOfBias.before(name, "it is a hidden class with a synchronized native method");
        }
        if (!scan.mayUseMonitors() && !chosen) {
            if (scan.hasNativeMethod() && !hidden) {
                new ClassNotes(false, true, Set.of(), Set.of()).record(loader, name);
            }
            return null;
        }
        LoaderSurroundings surroundings = new LoaderSurroundings(loader);
        Lineage lineage = hidden ? null : surroundings.lineageOf(scan);
        Treatment treatment = lineage == null
                ? new Treatment(Role.OTHER, true, null, null, surroundings)
                : choice.treat(scan, lineage, !plan.late.isEmpty() && !scan.is(Opcodes.ACC_FINAL), surroundings);
        Rewritten result = rewrite(scan, treatment, chosen);
        if (result == null) {
            return null;
        }
        if (!hidden) {
            result.notes().record(loader, name);
        }
        if (chosen) {
            Report.noteChosen(name, lineage == null ? "its superclass is missing" : Choice.obstacle(scan, lineage));
        }
        if (choice.isWithinChosen(scan.name())) {
            Report.noteRemarks(name, result.remarks());
        }
        return result.bytes();
    }

    /** Rewrites new code for a class that exists, or is in the patch. Its fields and flags stay as they are. */
    @Hidden
    byte @Nullable [] rewriteAgain(@Nullable ClassLoader loader, byte[] bytes) {
        ClassScan scan = plan.isCensus ? null : scan(bytes);
        if (scan == null || !scan.isOfProgramOrJdk()) {
            return null;
        }
        ClassNotes notes = ClassNotes.of(loader, scan.name().replace('/', '.'));
        Role role = notes.hasFields() ? Role.FIRST : Role.OTHER;
        Rewritten result = rewrite(
                scan, new Treatment(role, true, null, notes.unflagged(), new LoaderSurroundings(loader)), false);
        return result == null ? null : result.bytes();
    }

    /** Tells whether a class that cannot be rewritten, since the JVM loads it by itself, would have to be. */
    static boolean needsGuards(byte[] bytes) {
        ClassScan scan = scan(bytes);
        try {
            Treatment guarded = new Treatment(Role.OTHER, true, null, null, new LoaderSurroundings(null));
            return scan != null
                    && (scan.hasSynchronizedNativeMethod()
                            || (scan.mayUseMonitors()
                                    && ClassRewriter.rewrite(scan, guarded).bytes() != null));
        } catch (RuntimeException unreadable) {
            return true;
        }
    }

    private static @Nullable ClassScan scan(byte[] bytes) {
        try {
            return new ClassScan(bytes);
        } catch (RuntimeException damaged) {
            return null; // the JVM reads all that the scan does, and will say what is wrong
        }
    }

    @Hidden
    private static @Nullable Rewritten rewrite(ClassScan scan, Treatment treatment, boolean chosen) {
        try {
            return ClassRewriter.rewrite(scan, treatment);
        } catch (RuntimeException | LinkageError failure) {
            String name = scan.name().replace('/', '.');
            String reason = failure instanceof IllegalArgumentException ? failure.getMessage() : failure.toString();
            if (chosen) {
                Report.noteChosen(name, reason);
            }
            EndOfBias.before(name, String.valueOf(reason));
            return null;
        }
    }
}
