package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.intrinsic.Bindings;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;

/** The interpreter's models of the JDK, against the JVM that runs this test. */
class PlatformTest {
    private static final List<String> PROBES =
            List.of("classes", "reflection", "handles", "system", "startUp", "threads");

    /** Models that answer nothing, that only some JDKs have, or that need a test which is in no module. */
    private static final Set<String> WITHOUT_A_PROBE = Set.of(
            "java/lang/System.gc",
            "java/lang/Module.getDescriptor",
            "java/lang/Runtime.gc",
            "java/net/InetAddress.getLocalHost()", // see aVerdictSaysWhatItsMachineLacks
            "java/net/NetworkInterface.getNetworkInterfaces()",
            "java/lang/Thread.threadId",
            "java/lang/Thread.start()", // see ThreadsOfATestTest
            "java/lang/ThreadGroup.activeCount()",
            "java/lang/ThreadGroup.enumerate([Ljava/lang/Thread;)",
            "java/lang/ThreadGroup.enumerate([Ljava/lang/Thread;Z)",
            "java/lang/ThreadGroup.interrupt()",
            "java/lang/Thread.join(J)",
            "java/lang/Thread.join(Ljava/time/Duration;)",
            "java/lang/Thread.sleep(Ljava/time/Duration;)");

    @ParameterizedTest
    @MethodSource("probes")
    void answersAsTheRealJvmDoes(String probe) throws Exception {
        FutureTask<Object> real = new FutureTask<>(
                () -> PlatformProbes.class.getDeclaredMethod(probe).invoke(new PlatformProbes()));
        Thread ordinary = new Thread(real);
        ordinary.setDaemon(false);
        ordinary.setContextClassLoader(ClassLoader.getSystemClassLoader());
        ordinary.start();
        String expected = real.get(1, TimeUnit.MINUTES).toString().replace("\\", "\\\\");

        String interpreted = Checks.response(Checks.setup(PlatformProbes.class.getName(), null), probe);

        assertThat(interpreted.split(";", -1)).containsExactly(('"' + expected + '"').split(";", -1));
    }

    @ParameterizedTest
    @MethodSource("libraryProbes")
    void answersALibraryAsTheRealJvmDoes(String probe) throws Exception {
        Object expected = LibraryProbes.class.getDeclaredMethod(probe).invoke(new LibraryProbes());

        String interpreted = Checks.response(Checks.setup(LibraryProbes.class.getName(), null), probe);

        assertThat(interpreted.split(";", -1)).containsExactly(("\"" + expected + '"').split(";", -1));
    }

    static List<String> libraryProbes() {
        return List.of("declarations", "proxies", "combinations", "surroundings", "corners", "tables");
    }

    static List<String> probes() {
        return PROBES;
    }

    @Test
    void theDataOfAnotherLocaleIsNotInvented() {
        Result result = Checks.verify(
                "java.text.DecimalFormatSymbols(java.util.Locale.KOREA)", null, "getCurrencySymbol()", Memory.SC);

        assertThat(result.message()).contains("needs the data of the locale ko-KR");
    }

    @ParameterizedTest
    @CsvSource({
        "digest, no I/O",
        "annotatedType, annotations on types",
        "jvmsBean, a management bean of the JVM's",
        "entropySource, SecureRandom.algorithm"
    })
    void whatIsNotKnownIsNotInvented(String probe, String cause) {
        Result result = Checks.verify(CornerProbes.class, probe + "()");

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"flags, HotSpot's own management beans", "hostName, no network"})
    void aVerdictSaysWhatItsMachineLacks(String probe, String lack) {
        Result result = Checks.verify(CornerProbes.class, probe + "()");

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.assumptions()).anyMatch(sentence -> sentence.contains(lack));
    }

    @Test
    void everyModelOfAPublicMethodIsProbed() {
        Fixture fixture = new Fixture(Checks.setup(PlatformProbes.class.getName(), null), () -> {});
        PROBES.forEach(probe -> Checks.response(fixture, probe));
        Vm vm = fixture.vm();
        Fixture more = new Fixture(Checks.setup(LibraryProbes.class.getName(), null), () -> {});
        libraryProbes().forEach(probe -> Checks.response(more, probe));
        Set<String> called = Stream.of(vm, more.vm())
                .flatMap(guest -> guest.calledMethods().stream())
                .map(method -> method + method.descriptor())
                .collect(Collectors.toSet());

        List<String> unprobed = Bindings.modelledMethods(vm).stream()
                .filter(model -> model.startsWith("java/") && !WITHOUT_A_PROBE.contains(model))
                .filter(model -> !model.startsWith("java/io/File.")) // see LibraryMechanismsTest
                .filter(model -> !model.startsWith("java/util/ServiceLoader.")) // see StartUpTest
                .filter(model -> {
                    List<GuestMethod> methods = publicMethods(vm, model);
                    return !methods.isEmpty()
                            && methods.stream().noneMatch(method -> called.contains(method + method.descriptor()));
                })
                .toList();

        assertThat(unprobed).isEmpty();
    }

    private static List<GuestMethod> publicMethods(Vm vm, String model) {
        String member = model.substring(model.indexOf('.') + 1);
        return vm.classes().load(model.substring(0, model.indexOf('.'))).declaredMethods().values().stream()
                .filter(method -> method.has(Opcodes.ACC_PUBLIC)
                        && method.signature().startsWith(member.contains("(") ? member : member + "("))
                .toList();
    }
}
