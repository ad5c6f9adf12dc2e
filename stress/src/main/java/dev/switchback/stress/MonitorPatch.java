package dev.switchback.stress;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.launch.PreparedFiles;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.Patch;
import dev.switchback.agent.patch.PatchMaker;
import dev.switchback.agent.rewrite.ClassScan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The patches that the tests of {@code synchronized} run with: the real one, and a weakened one for their twins. */
final class MonitorPatch {
    /** Which patch a test needs. */
    enum Kind {
        NONE,
        REAL,
        WITHOUT_SETTLING
    }

    private static final String PACKAGE = "dev.switchback.stress.monitor.";

    private final Path folder;
    private @Nullable Patch real;

    MonitorPatch(Path folder) {
        this.folder = folder;
    }

    static Kind kindFor(String test) {
        return !test.startsWith(PACKAGE) ? Kind.NONE : test.endsWith("Twin") ? Kind.WITHOUT_SETTLING : Kind.REAL;
    }

    /** Returns the JVM's options for a kind. */
    List<String> options(Kind kind) throws IOException {
        if (kind == Kind.NONE) {
            return List.of();
        }
        if (real == null) {
            real = PatchMaker.make(JdkImage.read(), List.of(PACKAGE + "MonitorPair"), new Plan());
        }
        Patch patch = kind == Kind.REAL ? real : withoutSettling(real);
        return List.of("@" + PreparedFiles.write(patch, folder.resolve(kind.name()), List.of()));
    }

    private static Patch withoutSettling(Patch patch) {
        TreeMap<String, byte[]> classes = new TreeMap<>(patch.classes());
        ClassNode monitors = new ClassNode();
        new ClassReader(Objects.requireNonNull(classes.get(ClassScan.RUN_TIME_PREFIX + "Monitors")))
                .accept(monitors, 0);
        for (MethodNode method : monitors.methods) {
            if (method.name.equals("settle")) {
                method.instructions.clear();
                method.instructions.add(new InsnNode(Opcodes.RETURN));
                method.localVariables = List.of();
            }
        }
        ClassWriter writer = new ClassWriter(0);
        monitors.accept(writer);
        classes.put(monitors.name, writer.toByteArray());
        return new Patch(classes, patch.modules(), List.of());
    }
}
