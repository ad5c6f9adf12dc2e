package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.scenario.ClassNames;
import dev.switchback.check.front.bytecode.scenario.Spelling;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InnerClassNode;

/** Finds tests in class files. No class is loaded into this JVM. */
public final class TestFinder {
    private final GuestClasses classes;
    private final JupiterTests jupiter;

    public TestFinder(ClassLoader loader) {
        classes = new GuestClasses(List.of(loader), false);
        jupiter = new JupiterTests(classes);
    }

    /**
     * The tests of a class and of those nested in it; or else its {@code main}. A test that is named runs even if it is
     * disabled.
     *
     * @param selector a class, and perhaps {@code #} and a method
     * @param classPath where to look for a class with a similar name
     * @throws IllegalArgumentException if there is no such test
     */
    public List<FoundTest> find(String selector, List<Path> classPath) {
        String[] parts = selector.strip().split("#", 2);
        try {
            GuestClass type = parts[0].isEmpty() ? null : ClassNames.find(parts[0], classes);
            if (type == null) {
                throw new IllegalArgumentException("there is no class '" + parts[0] + "' on the class path"
                        + Spelling.suggest(parts[0], ClassNames.list(classPath).stream(), ClassNames::lastPart));
            }
            return parts.length == 1 ? all(type) : named(type, parts[1].replaceFirst("\\(.*\\)$", ""));
        } catch (Unsupported unreadable) {
            throw new IllegalArgumentException(
                    String.valueOf(unreadable.getMessage())
                            .replaceFirst("^The code", parts[0])
                            .replaceFirst("\\.$", ""),
                    unreadable);
        }
    }

    /** The test that JUnit 5 is about to run, on instances of these classes, the outermost first. */
    public FoundTest underJUnit(List<Class<?>> instances, Method method, List<? extends @Nullable Object> arguments) {
        List<GuestClass> chain = instances.stream()
                .map(type -> classes.load(Type.getInternalName(type)))
                .toList();
        GuestMethod test = classes.load(Type.getInternalName(method.getDeclaringClass()))
                .method(method.getName() + Type.getMethodDescriptor(method));
        return jupiter.test(
                chain, test, Members.nameOf(chain.get(chain.size() - 1), method.getName()), arguments, true);
    }

    private List<FoundTest> all(GuestClass type) {
        List<FoundTest> tests = within(chainOf(type), false);
        if (!tests.isEmpty()) {
            return tests;
        }
        List<String> mains = nestedIn(type)
                .filter(nested -> main(nested).isPresent())
                .map(nested -> "'" + nested.javaName() + "'")
                .toList();
        return List.of(main(type)
                .orElseThrow(() -> new IllegalArgumentException(type
                        + (type.has(Opcodes.ACC_ABSTRACT)
                                ? " is abstract; name a subclass"
                                : " has no main method, no JUnit test and no jcstress test")
                        + (mains.isEmpty() ? "" : "; these have a main method: " + String.join(", ", mains)))));
    }

    private List<FoundTest> named(GuestClass type, String method) {
        List<FoundTest> tests = new ArrayList<>(within(chainOf(type), true));
        main(type).ifPresent(tests::add);
        List<FoundTest> matching = tests.stream()
                .filter(test -> methodOf(test).equals(method) || methodOf(test).startsWith(method + "["))
                .toList();
        List<FoundTest> own = matching.stream()
                .filter(test -> test.name().startsWith(Members.nameOf(type, method)))
                .toList();
        if (matching.isEmpty() || method.isEmpty()) {
            List<String> names = tests.stream()
                    .map(TestFinder::methodOf)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            throw new IllegalArgumentException(type + " has no test '" + method + "'"
                    + (names.isEmpty() ? "" : "; it has " + String.join(", ", names)));
        }
        return own.isEmpty() ? matching : own;
    }

    private static String methodOf(FoundTest test) {
        int hash = test.name().indexOf('#');
        return hash < 0 ? "" : test.name().substring(hash + 1);
    }

    /** An inner class needs instances of those around it. */
    private List<GuestClass> chainOf(GuestClass type) {
        InnerClassNode nesting = type.nesting();
        boolean isInner = nesting != null && nesting.outerName != null && (nesting.access & Opcodes.ACC_STATIC) == 0;
        List<GuestClass> chain =
                new ArrayList<>(nesting != null && isInner ? chainOf(classes.load(nesting.outerName)) : List.of());
        chain.add(type);
        return chain;
    }

    private List<FoundTest> within(List<GuestClass> chain, boolean evenDisabled) {
        GuestClass type = chain.get(chain.size() - 1);
        List<FoundTest> tests = new ArrayList<>();
        if (!type.has(Opcodes.ACC_ABSTRACT)) {
            StressTest.of(type, classes).ifPresent(tests::add);
            tests.addAll(jupiter.of(chain, evenDisabled));
            tests.addAll(new VintageTests(classes).of(type, evenDisabled));
            tests.addAll(ofOtherFrameworks(type));
            type.supertypes().stream()
                    .flatMap(this::nestedIn)
                    .filter(nested -> chainOf(nested).size() > 1 && jupiter.isNested(nested) && !chain.contains(nested))
                    .forEach(nested -> tests.addAll(within(
                            Stream.concat(chain.stream(), Stream.of(nested)).toList(), evenDisabled)));
        }
        nestedIn(type)
                .filter(inner -> chainOf(inner).size() > 1 && !jupiter.isNested(inner))
                .filter(inner -> !inner.has(Opcodes.ACC_ABSTRACT))
                .flatMap(inner -> jupiter.of(chainOf(inner), false).stream())
                .forEach(test -> tests.add(new FoundTest.Disabled(test.name(), "its inner class has no @Nested")));
        nestedIn(type)
                .filter(nested -> chainOf(nested).size() == 1)
                .forEach(nested -> tests.addAll(within(List.of(nested), evenDisabled)));
        return tests;
    }

    private Stream<GuestClass> nestedIn(GuestClass type) {
        return type.isJdk()
                ? Stream.empty()
                : type.memberClasses().stream().sorted().flatMap(name -> Stream.ofNullable(classes.find(name)));
    }

    private static List<FoundTest> ofOtherFrameworks(GuestClass type) {
        List<String> foreign = List.of(
                "org/testng/annotations/Test",
                "net/jqwik/api/Property",
                "net/jqwik/api/Example",
                "org/junit/experimental/theories/Theory");
        return Members.of(type, method -> true).stream()
                .flatMap(method -> method.annotations().stream()
                        .map(Annotations::typeOf)
                        .filter(foreign::contains)
                        .<FoundTest>map(kind -> new FoundTest.Unsupported(
                                Members.nameOf(type, method.name()),
                                "has @" + kind.replace('/', '.') + ", of a framework that the checker does not know")))
                .toList();
    }

    /** Since JDK 25 it need be neither public nor static, and need take no arguments. */
    private static Optional<FoundTest> main(GuestClass type) {
        GuestMethod constructor =
                type.has(Opcodes.ACC_ABSTRACT) ? null : type.declaredMethods().get("<init>()V");
        return Stream.of("main([Ljava/lang/String;)V", "main()V")
                .flatMap(signature ->
                        Members.of(type, method -> method.signature().equals(signature)).stream())
                .filter(method ->
                        !method.has(Opcodes.ACC_PRIVATE) && (method.has(Opcodes.ACC_STATIC) || constructor != null))
                .findFirst()
                .map(method -> {
                    List<LifeCycle.Step> before = constructor == null || method.has(Opcodes.ACC_STATIC)
                            ? List.of()
                            : List.of(new LifeCycle.Step(TestMethod.of(constructor), 0));
                    List<Type> arguments =
                            method.descriptor().startsWith("()") ? List.of() : List.of(Type.getType(String.class));
                    LifeCycle run = new LifeCycle(
                            before, new LifeCycle.Step(TestMethod.of(method), 0, arguments), null, List.of());
                    return new FoundTest.Threaded(Members.nameOf(type, "main"), type.name(), run, true);
                });
    }
}
