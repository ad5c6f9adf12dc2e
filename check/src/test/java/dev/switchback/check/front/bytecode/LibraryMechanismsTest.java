package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.File;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What libraries do besides asking the platform: buffers, spins that count, and bootstrap methods. */
public class LibraryMechanismsTest {
    @SuppressWarnings("ThreadPriorityCheck")
    static final class Specimen {
        private final ByteBuffer buffer = ByteBuffer.allocateDirect(8);
        private final AtomicBoolean locked = new AtomicBoolean();
        private int count;

        int increment(int index) {
            int next = buffer.getInt(index) + 1;
            buffer.putInt(index, next);
            return next + buffer.getInt(index);
        }

        int ownBuffer(int value) {
            return ByteBuffer.allocateDirect(8).putInt(0, value).getInt(0);
        }

        int backingOff() {
            for (int turns = 0; !locked.compareAndSet(false, true); turns++) {
                if ((turns & 0xFF) == 0xFF) {
                    LockSupport.parkNanos(1000);
                } else {
                    Thread.yield();
                }
            }
            return inside();
        }

        int bargingInTheEnd() {
            for (int turns = 0; !locked.compareAndSet(false, true); turns++) {
                if (turns == 30) {
                    break;
                }
                Thread.yield();
            }
            return inside();
        }

        int neverTooLong() {
            int pauses = 0;
            for (int turns = 0; turns < 3; turns++) {
                if (turns > 5) {
                    Thread.yield();
                    pauses++;
                }
            }
            assert pauses == 0;
            return pauses;
        }

        private int inside() {
            int next = ++count;
            locked.set(false);
            return next;
        }

        boolean probedAtTheStart() {
            assert !Probing.FOUND;
            return Probing.FOUND;
        }

        boolean probesLater() {
            return new File("pom.xml").exists();
        }

        int foreign() {
            return measure(2) + Float.floatToRawIntBits(0);
        }

        native int measure(int scale);
    }

    static final class Probing {
        static final boolean FOUND = new File("pom.xml").exists() || new File("target", "never made").mkdirs();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            increment(0) | increment(0); SC; VIOLATED
            increment(0) | increment(4); SC; HOLDS
            increment(0) | increment(4); TSO; INCONCLUSIVE
            ownBuffer(1) | ownBuffer(2); SC; HOLDS
            probedAtTheStart() | probedAtTheStart(); SC; HOLDS
            probesLater() | probesLater(); SC; INCONCLUSIVE
            backingOff() | backingOff(); SC; HOLDS
            bargingInTheEnd() | bargingInTheEnd(); SC; VIOLATED
            neverTooLong() | neverTooLong(); SC; HOLDS
            """)
    void hasItsVerdict(String threads, Memory memory, Verdict verdict) {
        Result result = Checks.verify(Specimen.class.getName(), null, threads, memory);
        assertThat(result.verdict()).as("%s", result).isEqualTo(verdict);
    }

    public static CallSite counting(
            MethodHandles.Lookup lookup, String name, MethodType type, MethodHandle method, Object counter) {
        return new ConstantCallSite(method.bindTo(counter).asType(type));
    }

    public static Object counter(MethodHandles.Lookup lookup, String name, Class<?> type, int... parts) {
        return new AtomicInteger(parts[0] + parts[1]);
    }

    @Test
    void aBootstrapMethodRunsOnce(@TempDir Path folder) throws Exception {
        ConstantDynamic counter = new ConstantDynamic("counter", "Ljava/lang/Object;", bootstrap("counter"), 30, 10);
        Handle increment = new Handle(
                Opcodes.H_INVOKEVIRTUAL, Type.getInternalName(AtomicInteger.class), "incrementAndGet", "()I", false);
        write(folder, "Linked", "next", "()J", code -> {
            code.visitInvokeDynamicInsn("next", "()J", bootstrap("counting"), increment, counter);
            code.visitInsn(Opcodes.LRETURN);
        });

        Result result = verify(folder, "Linked", "next() | next()");
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
        try (URLClassLoader loader = loader(folder)) {
            Setup setup = setup(loader, "Linked").withBefore(CallParser.calls("next()"));
            assertThat(Checks.response(setup, "next")).isEqualTo("42");
        }
    }

    @Test
    void aClassOfTheUsersReplacesAMethodAndIsListed(@TempDir Path folder) throws Exception {
        String specimen = Type.getInternalName(Specimen.class);
        Result without = verify(folder, Specimen.class.getName(), "foreign() | foreign()");
        write(folder, "switchback/models/" + specimen, "measure", "(L" + specimen + ";I)I", code -> {
            code.visitVarInsn(Opcodes.ILOAD, 1);
            code.visitInsn(Opcodes.IRETURN);
        });
        Result with = verify(folder, Specimen.class.getName(), "foreign() | foreign()");

        assertThat(without.message()).contains("native method", "LibraryMechanismsTest.java:", "switchback.models");
        assertThat(with.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(with.assumptions())
                .contains("The method " + Specimen.class.getName() + ".measure does what its replacement does.");
    }

    private static Handle bootstrap(String name) {
        String descriptor = Arrays.stream(LibraryMechanismsTest.class.getMethods())
                .filter(method -> method.getName().equals(name))
                .map(Type::getMethodDescriptor)
                .findFirst()
                .orElseThrow();
        return new Handle(
                Opcodes.H_INVOKESTATIC, Type.getInternalName(LibraryMechanismsTest.class), name, descriptor, false);
    }

    private static void write(Path folder, String name, String method, String descriptor, Consumer<MethodVisitor> body)
            throws Exception {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor code =
                writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, method, descriptor, null, null);
        body.accept(code);
        code.visitMaxs(0, 0);
        Path file = folder.resolve(name + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, writer.toByteArray());
    }

    private static URLClassLoader loader(Path folder) throws Exception {
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, LibraryMechanismsTest.class.getClassLoader());
    }

    private static Setup setup(ClassLoader loader, String className) {
        return new Setup(List.of(loader), CallParser.constructor(className, List.of()), null, List.of(), Map.of());
    }

    private static Result verify(Path folder, String className, String threads) throws Exception {
        try (URLClassLoader loader = loader(folder)) {
            ClassCheck check = ClassCheck.of(
                    "",
                    setup(loader, className),
                    CallParser.threads(threads),
                    new Question(Progress.NONE, false, false));
            return Explorer.create().explore(check, Memory.SC, null);
        }
    }
}
