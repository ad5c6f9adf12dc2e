package dev.switchback.check.front.bytecode.loading;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** A method of the guest. Its code is prepared when it first runs. */
public final class GuestMethod {
    private final GuestClass owner;
    private final MethodNode node;
    private final int argumentCount;
    private @Nullable Code code;

    GuestMethod(GuestClass owner, MethodNode node) {
        this.owner = owner;
        this.node = node;
        argumentCount = Type.getArgumentCount(node.desc) + ((node.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0);
    }

    public GuestClass owner() {
        return owner;
    }

    public String name() {
        return node.name;
    }

    public String descriptor() {
        return node.desc;
    }

    public String signature() {
        return node.name + node.desc;
    }

    /** With the receiver. A long or a double counts once. */
    public int argumentCount() {
        return argumentCount;
    }

    /** As reflection gives them. */
    public int modifiers() {
        return node.access & 0xFFFF;
    }

    /** Whether it has any of these access flags. */
    public boolean has(int flags) {
        return (node.access & flags) != 0;
    }

    /** With those that are kept in the class file only. */
    public List<AnnotationNode> annotations() {
        return GuestClass.joined(node.visibleAnnotations, node.invisibleAnnotations);
    }

    /** All that the class file says of it. It must not be changed. */
    public MethodNode declaration() {
        return node;
    }

    public Code code() {
        if (code == null) {
            code = new Code(node);
        }
        return code;
    }

    /** The line of an instruction, or 0 if the class file has none. */
    public int line(int pc) {
        return code().line(pc);
    }

    /** The file and line of an instruction. */
    public String source(int pc) {
        int line = code().line(pc);
        return Optional.ofNullable(owner.declaration().sourceDebug)
                .flatMap(sourceMap -> InlinedLines.source(sourceMap, line))
                .orElse(owner.sourceFile() + (line > 0 ? ":" + line : ""));
    }

    @Override
    public String toString() {
        return owner.javaName() + "." + node.name;
    }
}
