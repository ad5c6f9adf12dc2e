package dev.switchback.agent.explored;

import dev.switchback.agent.rewrite.Choice;
import dev.switchback.agent.rewrite.ClassRewriter;
import dev.switchback.agent.rewrite.ClassScan;
import dev.switchback.agent.rewrite.Lineage;
import dev.switchback.agent.rewrite.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/** Shows the explorer this package as the rewriter leaves it, and the run time as the patch links it. */
final class RewritingLoader extends ClassLoader implements Surroundings {
    private static final String HERE = "dev/switchback/agent/explored/";
    private static final String MONITOR = "dev/switchback/agent/monitor/";
    private static final Set<String> REWRITTEN = Set.of(HERE + "Mailbox", HERE + "Counter", HERE + "Caller");

    private static final SimpleRemapper LINKS = new SimpleRemapper(
            Opcodes.ASM9,
            Map.of(
                    "dev/switchback/agent/internals/Unsafe",
                    "jdk/internal/misc/Unsafe",
                    MONITOR + "BiasedClasses",
                    MONITOR + "ExploredClasses",
                    MONITOR + "Threads",
                    MONITOR + "ExploredThreads"));

    private final Mutant mutant;

    /** Whether the mutant has found its place. */
    volatile boolean mutated;

    RewritingLoader(Mutant mutant) {
        super(RewritingLoader.class.getClassLoader());
        this.mutant = mutant;
    }

    /** The explorer reads classes through the loader of a scenario's lambdas. */
    Class<?> defineScenarios() {
        byte[] bytes = read(HERE + "Scenarios");
        return defineClass(null, bytes, 0, bytes.length);
    }

    @Override
    public InputStream getResourceAsStream(String resource) {
        String name = resource.replaceFirst("\\.class$", "");
        byte[] bytes = name.startsWith("dev/switchback/") && !name.contains("/check/") ? read(name) : null;
        if (bytes == null) {
            return super.getResourceAsStream(resource);
        }
        if (REWRITTEN.contains(name)) {
            ClassScan scan = new ClassScan(bytes);
            Choice choice = new Choice(Set.of(HERE + "Mailbox"));
            bytes = ClassRewriter.rewrite(scan, choice.treat(scan, Lineage.PLAIN, true, this))
                    .bytes();
        }
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(new ClassRemapper(node, LINKS), 0);
        if (mutant.apply(node)) {
            mutated = true;
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return new ByteArrayInputStream(writer.toByteArray());
    }

    @Override
    public byte[] read(String type) {
        try (InputStream in = getParent().getResourceAsStream(type + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public boolean mayBeBiased(String type) {
        return true;
    }

    @Override
    public boolean hasFields(String type) {
        return false;
    }

    @Override
    public boolean isSerializable(String type) {
        return false;
    }

    @Override
    public boolean correctsThreadStates() {
        return true;
    }
}
