package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** Reads annotations from class files, with those that an annotation's own class has. Types go by their internal names. */
final class Annotations {
    private final GuestClasses classes;

    Annotations(GuestClasses classes) {
        this.classes = classes;
    }

    static String typeOf(AnnotationNode annotation) {
        return Type.getType(annotation.desc).getInternalName();
    }

    /** As it is written in the source. */
    static String spell(AnnotationNode annotation) {
        return "@" + typeOf(annotation).replaceFirst(".*[/$]", "");
    }

    /** An element's value as ASM gives it, unless it has been left at its default. */
    static Optional<Object> value(AnnotationNode annotation, String element) {
        for (int at = 0; annotation.values != null && at < annotation.values.size(); at += 2) {
            if (annotation.values.get(at).equals(element)) {
                return Optional.of(annotation.values.get(at + 1));
            }
        }
        return Optional.empty();
    }

    /** The name of an enum constant, or else the value as a text. */
    static Optional<String> text(AnnotationNode annotation, String element) {
        return value(annotation, element)
                .map(value -> value instanceof String[] constant ? constant[1] : value.toString());
    }

    /** The annotations of a class and of its supertypes, the nearest first. */
    static List<AnnotationNode> inherited(GuestClass type) {
        return type.supertypes().stream()
                .flatMap(above -> above.annotations().stream())
                .toList();
    }

    boolean has(List<AnnotationNode> annotations, String type) {
        return find(annotations, type).isPresent();
    }

    Optional<AnnotationNode> find(List<AnnotationNode> annotations, String type) {
        return find(annotations, annotation -> typeOf(annotation).equals(type));
    }

    Optional<AnnotationNode> find(List<AnnotationNode> annotations, Predicate<AnnotationNode> wanted) {
        List<AnnotationNode> all = new ArrayList<>(annotations);
        Set<String> seen = new HashSet<>();
        for (int at = 0; at < all.size(); at++) {
            if (wanted.test(all.get(at))) {
                return Optional.of(all.get(at));
            }
            String name = typeOf(all.get(at));
            GuestClass declaration = seen.add(name) ? classes.find(name) : null;
            all.addAll(declaration == null ? List.of() : declaration.annotations());
        }
        return Optional.empty();
    }
}
