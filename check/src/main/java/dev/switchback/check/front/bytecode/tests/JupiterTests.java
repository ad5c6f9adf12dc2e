package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** The tests of JUnit 5. A nested test has a chain of classes, from the outermost to its own. */
final class JupiterTests {
    private static final String API = "org/junit/jupiter/api/";
    private static final String PARAMS = "org/junit/jupiter/params/";

    /** Annotations that register an extension which changes nothing about what a test does. */
    private static final List<String> HARMLESS =
            List.of("dev/switchback/junit/Explore", API + "RepeatedTest", PARAMS + "ParameterizedTest");

    private final GuestClasses classes;
    private final Annotations annotations;

    JupiterTests(GuestClasses classes) {
        this.classes = classes;
        annotations = new Annotations(classes);
    }

    boolean isNested(GuestClass type) {
        return annotations.has(type.annotations(), API + "Nested");
    }

    /** The last class's own tests. With {@code evenDisabled}, nothing counts as switched off. */
    List<FoundTest> of(List<GuestClass> chain, boolean evenDisabled) {
        GuestClass type = chain.get(chain.size() - 1);
        List<FoundTest> tests = new ArrayList<>();
        for (GuestMethod method : Members.of(type, this::isTest)) {
            String name = Members.nameOf(type, method.name());
            List<AnnotationNode> around = Stream.concat(
                            method.annotations().stream(),
                            chain.stream().flatMap(level -> level.annotations().stream()))
                    .toList();
            Optional<AnnotationNode> disabled = annotations.find(around, API + "Disabled");
            if (disabled.isPresent() && !evenDisabled) {
                tests.add(new FoundTest.Disabled(
                        name, Annotations.text(disabled.get(), "value").orElse("")));
            } else if (annotations.has(method.annotations(), PARAMS + "ParameterizedTest")) {
                tests.addAll(parameterized(chain, method, name));
            } else if (annotations.has(method.annotations(), API + "Test")
                    || annotations.has(method.annotations(), API + "RepeatedTest")) {
                tests.add(test(chain, method, name, List.of(), false));
            } else {
                tests.add(new FoundTest.Unsupported(name, "is a @TestFactory or a @TestTemplate"));
            }
        }
        return tests;
    }

    private boolean isTest(GuestMethod method) {
        return Stream.of("Test", "RepeatedTest", "TestFactory", "TestTemplate")
                        .anyMatch(kind -> annotations.has(method.annotations(), API + kind))
                || annotations.has(method.annotations(), PARAMS + "ParameterizedTest");
    }

    private List<FoundTest> parameterized(List<GuestClass> chain, GuestMethod method, String name) {
        List<AnnotationNode> sources = method.annotations().stream()
                .filter(annotation -> Annotations.typeOf(annotation).startsWith(PARAMS + "provider/")
                        || annotations.has(List.of(annotation), PARAMS + "provider/ArgumentsSource"))
                .toList();
        Type[] parameters = Type.getArgumentTypes(method.descriptor());
        AnnotationNode source = sources.size() == 1 ? sources.get(0) : null;
        if (source != null
                && Annotations.spell(source).equals("@ValueSource")
                && source.values != null
                && source.values.get(1) instanceof List<?> values
                && parameters.length == 1
                && source.values.get(0).equals(parameters[0].getClassName().replace("java.lang.S", "s") + "s")) {
            return values.stream()
                    .map(value -> test(chain, method, name + "[" + value + "]", List.of(value), false))
                    .toList();
        }
        return List.of(new FoundTest.Unsupported(
                name,
                "has other arguments than one @ValueSource of its parameter's type; @Explore takes those from JUnit"));
    }

    /** With {@code underJUnit}, conditions have been evaluated already. */
    FoundTest test(
            List<GuestClass> chain,
            GuestMethod method,
            String name,
            List<? extends @Nullable Object> arguments,
            boolean underJUnit) {
        List<LifeCycle.Step> before = new ArrayList<>();
        List<LifeCycle.Step> after = new ArrayList<>();
        for (int level = 0; level < chain.size(); level++) {
            GuestClass type = chain.get(level);
            List<LifeCycle.Step> once = steps(type, level, "BeforeAll");
            List<GuestMethod> constructors = type.declaredMethods().values().stream()
                    .filter(declared -> declared.name().equals("<init>") && !declared.has(Opcodes.ACC_SYNTHETIC))
                    .toList();
            if (constructors.size() != 1) {
                return new FoundTest.Unsupported(name, "is in a class with several constructors");
            }
            once.stream().filter(step -> step.method().isStatic()).forEach(before::add);
            before.add(new LifeCycle.Step(
                    TestMethod.of(constructors.get(0)),
                    level,
                    level == 0 ? List.of() : List.of(LifeCycle.Enclosing.INSTANCE)));
            once.stream().filter(step -> !step.method().isStatic()).forEach(before::add);
            after.addAll(0, steps(type, level, "AfterAll"));
        }
        for (int level = 0; level < chain.size(); level++) {
            before.addAll(steps(chain.get(level), level, "BeforeEach"));
            after.addAll(0, steps(chain.get(level), level, "AfterEach"));
        }
        LifeCycle.Step test = new LifeCycle.Step(TestMethod.of(method), chain.size() - 1, arguments);
        Optional<String> obstacle = extension(chain, method, underJUnit)
                .or(() -> Stream.of(before, List.of(test), after)
                        .flatMap(List::stream)
                        .filter(step -> step.method().parameters().length
                                != step.arguments().size())
                        .findFirst()
                        .map(step -> "needs JUnit to resolve a parameter of "
                                + step.method().name().replace("<init>", "its constructor")));
        boolean hasTimeLimit = annotations.has(method.annotations(), API + "Timeout")
                || chain.stream().anyMatch(level -> annotations.has(Annotations.inherited(level), API + "Timeout"));
        return obstacle.<FoundTest>map(reason -> new FoundTest.Unsupported(name, reason))
                .orElseGet(() -> new FoundTest.Threaded(
                        name, chain.get(0).name(), new LifeCycle(before, test, null, after), false, hasTimeLimit));
    }

    private List<LifeCycle.Step> steps(GuestClass type, int level, String phase) {
        List<GuestMethod> methods = Members.of(type, method -> annotations.has(method.annotations(), API + phase));
        return Members.ordered(type, methods, phase.startsWith("Before"), false).stream()
                .map(method -> new LifeCycle.Step(TestMethod.of(method), level))
                .toList();
    }

    /** An extension can do anything around a test, and runs only under JUnit's engine. */
    private Optional<String> extension(List<GuestClass> chain, GuestMethod method, boolean underJUnit) {
        Stream<AnnotationNode> ofClasses = chain.stream()
                .flatMap(level -> level.supertypes().stream())
                .flatMap(type -> Stream.concat(type.annotations().stream(), type.fieldAnnotations().stream()));
        return Stream.concat(method.annotations().stream(), ofClasses)
                .filter(annotation ->
                        !(underJUnit && Annotations.typeOf(annotation).startsWith(API + "condition/")))
                .filter(this::extendsTheTest)
                .findFirst()
                .map(annotation -> "has " + Annotations.spell(annotation) + ", which needs JUnit's engine");
    }

    private boolean extendsTheTest(AnnotationNode annotation) {
        String type = Annotations.typeOf(annotation);
        if (type.startsWith(API + "extension/")
                || type.startsWith(API + "condition/")
                || type.equals(API + "io/TempDir")
                || type.equals(API + "AutoClose")
                || type.equals(PARAMS + "ParameterizedClass")) {
            return true;
        }
        boolean opaque = HARMLESS.contains(type)
                || type.startsWith("java/")
                || type.startsWith("kotlin/")
                || type.startsWith("org/apiguardian/");
        GuestClass declaration = opaque ? null : classes.find(type);
        return declaration != null
                && annotations.has(declaration.annotations(), API + "extension/ExtendWith")
                && declaration.annotations().stream()
                        .filter(meta -> !meta.desc.equals(annotation.desc))
                        .anyMatch(this::extendsTheTest);
    }
}
