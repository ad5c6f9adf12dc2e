package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/**
 * A test of jcstress. Classes go by their internal names.
 *
 * @param state the class of which the actors share an instance, which may be the test's own
 * @param result the class of the result; empty in termination mode
 * @param others the arbiter if there is one, or in termination mode the signal
 */
record StressTest(
        String name,
        String className,
        String state,
        String result,
        List<TestMethod> actors,
        List<TestMethod> others,
        List<OutcomeRule> rules)
        implements FoundTest {
    private static final String JCSTRESS = "org/openjdk/jcstress/annotations/";
    private static final String THREAD = "java/lang/Thread";

    boolean isTermination() {
        return result.isEmpty();
    }

    /** Returns nothing unless the class is a test. */
    static Optional<FoundTest> of(GuestClass type, GuestClasses classes) {
        Annotations annotations = new Annotations(classes);
        return annotations.find(type.annotations(), JCSTRESS + "JCStressTest").map(test -> {
            boolean terminates = Annotations.text(test, "value").orElse("").equals("Termination");
            return read(type, terminates, classes, annotations);
        });
    }

    private static FoundTest read(GuestClass type, boolean terminates, GuestClasses classes, Annotations annotations) {
        String name = Members.nameOf(type, "");
        List<GuestMethod> actors =
                Members.of(type, method -> annotations.has(method.annotations(), JCSTRESS + "Actor"));
        List<GuestMethod> others = Members.of(
                type, method -> annotations.has(method.annotations(), JCSTRESS + (terminates ? "Signal" : "Arbiter")));
        List<String> states = new ArrayList<>();
        List<String> results = new ArrayList<>();
        for (Type parameter : Stream.concat(actors.stream(), others.stream())
                .flatMap(method -> Stream.of(Type.getArgumentTypes(method.descriptor())))
                .distinct()
                .toList()) {
            GuestClass declared = classes.load(parameter);
            if (!terminates || !declared.name().equals(THREAD)) {
                (annotations.has(Annotations.inherited(declared), JCSTRESS + "State") ? states : results)
                        .add(declared.name());
            }
        }
        if (actors.isEmpty() || (terminates && (actors.size() != 1 || others.size() != 1))) {
            return new FoundTest.Unsupported(name, terminates ? "needs one @Actor and one @Signal" : "has no @Actor");
        }
        if (states.size() > 1 || results.size() != (terminates ? 0 : 1)) {
            return new FoundTest.Unsupported(
                    name,
                    "needs parameters of at most one @State class, and of " + (terminates ? "no" : "one")
                            + " result class");
        }
        return new StressTest(
                name,
                type.name(),
                states.isEmpty() ? type.name() : states.get(0),
                terminates ? "" : results.get(0),
                actors.stream().map(TestMethod::of).toList(),
                others.stream().map(TestMethod::of).toList(),
                rules(type, classes, annotations));
    }

    private static List<OutcomeRule> rules(GuestClass type, GuestClasses classes, Annotations annotations) {
        List<OutcomeRule> rules = new ArrayList<>();
        annotations
                .find(Annotations.inherited(type), JCSTRESS + "JCStressMeta")
                .flatMap(meta -> Annotations.value(meta, "value"))
                .ifPresent(other -> rules.addAll(ownRules(classes.load((Type) other))));
        rules.addAll(ownRules(type));
        return rules;
    }

    /** A class without outcomes inherits those of its nearest superclass that has some. */
    private static List<OutcomeRule> ownRules(GuestClass type) {
        List<OutcomeRule> rules = new ArrayList<>();
        for (GuestClass above = type; above != null && rules.isEmpty(); above = above.superclass()) {
            for (AnnotationNode annotation : above.annotations()) {
                String kind = Annotations.typeOf(annotation);
                if (kind.equals(JCSTRESS + "Outcome")) {
                    addRules(annotation, rules);
                } else if (kind.equals(JCSTRESS + "Outcome$Outcomes")) {
                    ((List<?>) Annotations.value(annotation, "value").orElseThrow())
                            .forEach(one -> addRules((AnnotationNode) one, rules));
                }
            }
        }
        return rules;
    }

    private static void addRules(AnnotationNode outcome, List<OutcomeRule> rules) {
        for (Object id : (List<?>) Annotations.value(outcome, "id").orElse(List.of(""))) {
            rules.add(new OutcomeRule(
                    id.toString(),
                    Annotations.text(outcome, "expect").orElseThrow(),
                    Annotations.text(outcome, "desc").orElse("")));
        }
    }
}
