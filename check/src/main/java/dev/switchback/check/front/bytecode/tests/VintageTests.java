package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** The tests of JUnit 4, and the subclasses of JUnit 3's {@code TestCase}. */
final class VintageTests {
    private static final String JUNIT = "org/junit/";
    private static final List<String> USUAL_RUNNERS =
            List.of(JUNIT + "runners/JUnit4", JUNIT + "runners/BlockJUnit4ClassRunner");

    private final Annotations annotations;

    VintageTests(GuestClasses classes) {
        annotations = new Annotations(classes);
    }

    /** With {@code evenDisabled}, nothing counts as switched off. */
    List<FoundTest> of(GuestClass type, boolean evenDisabled) {
        if (type.isA("junit/framework/TestCase")
                && !annotations.has(Annotations.inherited(type), JUNIT + "runner/RunWith")) {
            return Members.of(
                            type,
                            method -> method.name().startsWith("test")
                                    && method.has(Opcodes.ACC_PUBLIC)
                                    && method.descriptor().equals("()V"))
                    .stream()
                    .map(method -> testCase(type, method))
                    .toList();
        }
        return annotated(type, "Test").stream()
                .map(method -> test(type, method, evenDisabled))
                .toList();
    }

    /** JUnit 4 also runs a method that overrides an annotated one. */
    private List<GuestMethod> annotated(GuestClass type, String kind) {
        return Members.of(type, method -> find(type, method, kind).isPresent());
    }

    private Optional<AnnotationNode> find(GuestClass type, GuestMethod method, String kind) {
        return annotations.find(
                type.supertypes().stream()
                        .flatMap(above ->
                                Stream.ofNullable(above.declaredMethods().get(method.signature())))
                        .flatMap(declared -> declared.annotations().stream())
                        .toList(),
                JUNIT + kind);
    }

    private FoundTest test(GuestClass type, GuestMethod method, boolean evenDisabled) {
        String name = Members.nameOf(type, method.name());
        Optional<AnnotationNode> ignored = annotations
                .find(method.annotations(), JUNIT + "Ignore")
                .or(() -> annotations.find(type.annotations(), JUNIT + "Ignore"));
        if (ignored.isPresent() && !evenDisabled) {
            return new FoundTest.Disabled(
                    name, Annotations.text(ignored.get(), "value").orElse(""));
        }
        GuestMethod constructor = type.declaredMethods().get("<init>()V");
        Optional<String> obstacle = obstacle(type);
        if (obstacle.isPresent() || constructor == null || !method.descriptor().startsWith("()")) {
            return new FoundTest.Unsupported(name, obstacle.orElse("has parameters, or its constructor has"));
        }
        List<LifeCycle.Step> before = new ArrayList<>(steps(type, "BeforeClass"));
        before.add(new LifeCycle.Step(TestMethod.of(constructor), 0));
        before.addAll(steps(type, "Before"));
        List<LifeCycle.Step> after = new ArrayList<>(steps(type, "After"));
        after.addAll(steps(type, "AfterClass"));
        String expected = find(type, method, "Test")
                .flatMap(test -> Annotations.value(test, "expected"))
                .map(value -> ((Type) value).getInternalName())
                .filter(thrown -> !thrown.equals(JUNIT + "Test$None"))
                .orElse(null);
        return new FoundTest.Threaded(
                name,
                type.name(),
                new LifeCycle(before, new LifeCycle.Step(TestMethod.of(method), 0), expected, after),
                false,
                find(type, method, "Test")
                        .flatMap(test -> Annotations.value(test, "timeout"))
                        .isPresent());
    }

    private List<LifeCycle.Step> steps(GuestClass type, String phase) {
        boolean isBefore = phase.startsWith("Before");
        return Members.ordered(type, annotated(type, phase), isBefore, isBefore).stream()
                .map(method -> new LifeCycle.Step(TestMethod.of(method), 0))
                .toList();
    }

    private Optional<String> obstacle(GuestClass type) {
        Optional<String> runner = annotations
                .find(Annotations.inherited(type), JUNIT + "runner/RunWith")
                .flatMap(with -> Annotations.value(with, "value"))
                .map(value -> ((Type) value).getInternalName())
                .filter(other -> !USUAL_RUNNERS.contains(other));
        List<AnnotationNode> ofMembers = type.supertypes().stream()
                .flatMap(above -> Stream.concat(
                        above.fieldAnnotations().stream(),
                        above.declaredMethods().values().stream().flatMap(method -> method.annotations().stream())))
                .toList();
        return runner.map(other -> "has @RunWith(" + other.replaceFirst(".*/", "") + "), which needs JUnit's engine")
                .or(() -> annotations
                        .find(ofMembers, JUNIT + "Rule")
                        .or(() -> annotations.find(ofMembers, JUNIT + "ClassRule"))
                        .map(rule -> "has a " + Annotations.spell(rule) + ", which needs JUnit's engine"));
    }

    private static FoundTest testCase(GuestClass type, GuestMethod method) {
        String name = Members.nameOf(type, method.name());
        GuestMethod named = type.declaredMethods().get("<init>(Ljava/lang/String;)V");
        GuestMethod plain = type.declaredMethods().get("<init>()V");
        List<LifeCycle.Step> before = new ArrayList<>();
        if (named != null) {
            before.add(new LifeCycle.Step(TestMethod.of(named), 0, List.of(method.name())));
        } else if (plain != null) {
            before.add(new LifeCycle.Step(TestMethod.of(plain), 0));
            before.add(new LifeCycle.Step(
                    TestMethod.of(type.method("setName(Ljava/lang/String;)V")), 0, List.of(method.name())));
        } else {
            return new FoundTest.Unsupported(name, "is in a class whose constructor JUnit cannot call");
        }
        LifeCycle.Step bare = new LifeCycle.Step(TestMethod.of(type.method("runBare()V")), 0);
        return new FoundTest.Threaded(name, type.name(), new LifeCycle(before, bare, null, List.of()), false);
    }
}
