package dev.switchback.agent.patch;

import dev.switchback.agent.patch.JdkImage.JdkClass;
import dev.switchback.agent.rewrite.Choice;
import dev.switchback.agent.rewrite.Lineage;
import dev.switchback.agent.rewrite.Surroundings;
import dev.switchback.agent.rewrite.Treatment;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The JDK's classes under one choice. All of them are known, so a site that can meet no biased object needs no guard. */
final class JdkSurroundings implements Surroundings {
    private final JdkImage image;
    private final Choice choice;

    /** The classes that a program's class can extend, directly or not. */
    private final Set<String> extensible = new HashSet<>();

    /** The classes that are chosen or have a subclass that is, or might be. */
    private final Set<String> aboveChosen = new HashSet<>();

    /** @param programHasChosen whether classes outside the image are chosen too, which may extend any extensible one */
    JdkSurroundings(JdkImage image, Choice choice, boolean programHasChosen) {
        this.image = image;
        this.choice = choice;
        for (JdkClass entry : image.all()) {
            if (entry.scan().is(Opcodes.ACC_PUBLIC) && !entry.scan().is(Opcodes.ACC_FINAL)) {
                addWithAncestors(extensible, entry);
            }
            if (choice.contains(entry.scan().name())) {
                addWithAncestors(aboveChosen, entry);
            }
        }
        if (programHasChosen) {
            aboveChosen.addAll(extensible);
        }
    }

    private void addWithAncestors(Set<String> names, JdkClass entry) {
        JdkClass next = entry;
        while (next != null && names.add(next.scan().name())) {
            next = image.parentOf(next);
        }
    }

    Treatment treat(JdkClass entry) {
        return choice.treat(
                entry.scan(),
                lineageOf(entry),
                aboveChosen.contains(entry.scan().name()),
                this);
    }

    Lineage lineageOf(JdkClass entry) {
        JdkClass parent = image.parentOf(entry);
        if (parent == null) {
            return Lineage.PLAIN;
        }
        String name = parent.scan().name();
        if (isLockedUnseen(parent)) {
            return Lineage.below(name.replace('/', '.'));
        }
        Lineage above = lineageOf(parent);
        boolean isFirst = above.obstacle() == null && above.first() == null && choice.contains(name);
        return isFirst
                ? new Lineage(name, parent.scan().is(Opcodes.ACC_PUBLIC) && name.startsWith("java/"), null)
                : above;
    }

    /** Tells whether the run time has to know that the objects of a class, and of its subclasses, are never biased. */
    boolean stopsBias(JdkClass entry) {
        return isLockedUnseen(entry)
                && (extensible.contains(entry.scan().name()) || lineageOf(entry).first() != null);
    }

    private static boolean isLockedUnseen(JdkClass entry) {
        return entry.scan().hasNativeMethod()
                || OffLimits.isNeverPatched(entry.scan().name());
    }

    @Override
    public boolean mayBeBiased(String type) {
        JdkClass entry = image.find(type);
        if (entry == null) {
            return !type.startsWith("[");
        }
        return type.equals("java/lang/Object")
                || (!isLockedUnseen(entry) && treat(entry).thisMayBeBiased());
    }

    @Override
    public boolean hasFields(String type) {
        JdkClass entry = image.find(type);
        return entry != null && treat(entry).role().hasFields();
    }

    @Override
    public boolean isSerializable(String type) {
        JdkClass entry = image.find(type);
        if (entry == null || type.equals("java/io/Serializable")) {
            return true;
        }
        String parent = entry.scan().superName();
        return (parent != null && isSerializable(parent))
                || entry.scan().interfaces().stream().anyMatch(this::isSerializable);
    }

    @Override
    public byte @Nullable [] read(String type) {
        JdkClass entry = image.find(type);
        return entry == null ? null : entry.bytes();
    }

    @Override
    public boolean correctsThreadStates() {
        return false;
    }
}
