package dev.switchback.catalog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Serves the library's classes with the acquires and releases of one method made opaque. */
final class ModeMutant extends ClassLoader {
    private final String file;
    private final String method;

    /** Takes the method as "package/Class.method", below the root package. */
    ModeMutant(String method) {
        super(ModeMutant.class.getClassLoader());
        file = "dev/switchback/" + method.substring(0, method.indexOf('.')) + ".class";
        this.method = method.substring(method.indexOf('.') + 1);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        if (!name.equals(file)) {
            return super.getResourceAsStream(name);
        }
        ClassNode type = new ClassNode();
        try (InputStream original = super.getResourceAsStream(name)) {
            new ClassReader(original).accept(type, ClassReader.SKIP_FRAMES);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        for (MethodNode body : type.methods) {
            for (AbstractInsnNode instruction : body.instructions) {
                if (body.name.equals(method) && instruction instanceof MethodInsnNode call) {
                    call.name = call.name.replaceFirst("^([gs]et)(Acquire|Release)$", "$1Opaque");
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return new ByteArrayInputStream(writer.toByteArray());
    }
}
