package dev.switchback.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.agent.patch.Patch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** A program computes with a bias what it computed without. */
class UnchangedProgramsTest {
    private static final String REPORT = "-Dswitchback.agent.report=true";

    @Test
    void everyWayToTakeAMonitorWaitsForABiasedFrame() throws Exception {
        Map<String, String> ways = Jvm.run("Exclusion", Jvm.BIASED, Jvm.EAGER).observations();

        assertThat(ways)
                .hasSize(19)
                .allSatisfy((way, outcome) -> assertThat(outcome).as(way).isEqualTo("biased, excluded"));
    }

    @Test
    void withoutSettlingEveryMonitorIsBreached() throws Exception {
        String twin = Jvm.biasedWith("$Monitors", bytes -> emptied(bytes, "settle"));
        Map<String, String> ways = Jvm.run("Exclusion", twin, Jvm.EAGER).observations();

        assertThat(ways.remove("a reentrant lock")).isEqualTo("biased, excluded");
        assertThat(ways.values()).hasSize(18).containsOnly("biased, BREACHED");
    }

    @Test
    void typeTestsForAFewOfTheJdksClassesMissNoBiasedObject() throws Exception {
        Patch patch = Jvm.patch(List.of("java.io.Reader", "java.util.Vector"));
        String twin = Jvm.biasedWith(patch, "$Monitors", UnchangedProgramsTest::withOtherTypeTests);

        assertThat(Jvm.run("JdkMonitors", Jvm.write(patch), Jvm.EAGER)
                        .observations()
                        .values())
                .hasSize(3)
                .containsOnly("biased, excluded");
        assertThat(Jvm.run("JdkMonitors", twin, Jvm.EAGER).observations().values())
                .containsOnly("biased, BREACHED");
    }

    private static byte[] withOtherTypeTests(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (method.name.equals("mayBeOfChosenClass") && instruction instanceof TypeInsnNode test) {
                    test.desc = "java/lang/String";
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    @Test
    void aProgramObservesNoDifference() throws Exception {
        Map<String, String> plain = Jvm.run("Behaviour").observations();
        Jvm.Output eager = Jvm.run("Behaviour", Jvm.BIASED, Jvm.EAGER, REPORT);
        Jvm.Output usual = Jvm.run("Behaviour", Jvm.BIASED);

        assertThat(plain).containsEntry("a deadlock", "2").containsEntry("notify wakes one", "1");
        assertThat(eager.observations()).containsExactlyEntriesOf(plain);
        assertThat(usual.observations()).containsExactlyEntriesOf(plain);
        assertThat(usual.err()).isEmpty();
        assertThat(eager.err())
                .containsPattern("programs.Account +[1-9]\\d* +[1-9]\\d* +[1-9]\\d* +[\\d.]+ ms")
                .containsPattern("java.util.Vector +[1-9]")
                .contains("programs.Keeper: other code can get at its lock in the field shownByNestmate")
                .contains("programs.Shapes: it was never loaded")
                .contains("java.lang.Thread: the JVM, or the bias itself, depends on its monitors");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation"})
    void bothCompilersTakeEveryShape(String compiler) throws Exception {
        Map<String, String> plain = Jvm.run("ShapesRun").observations();
        Jvm.Output compiled = Jvm.run(
                "ShapesRun",
                Jvm.BIASED,
                REPORT,
                compiler,
                "-Xcomp",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=compileonly,*.Shapes::*",
                "-XX:+PrintCompilation");

        assertThat(plain.values()).hasSize(4).allMatch(sum -> sum.matches("-?\\d+"));
        plain.forEach((version, sum) -> assertThat(compiled.out()).contains(version + ": " + sum));
        assertThat(compiled.out()).contains("Shapes::nested").doesNotContain("COMPILE SKIPPED", "not compilable");
        assertThat(compiled.err()).containsPattern("programs.Shapes +[1-9]");
    }

    @Test
    void aClassThatCannotBeRewrittenRunsOnlyOnceAllBiasHasEnded() throws Exception {
        Jvm.Output output = Jvm.run("Oversized", Jvm.BIASED, Jvm.EAGER, REPORT);
        Map<String, String> steps = output.observations();

        assertThat(steps).containsEntry("room for short guards", "biased, excluded");
        assertThat(steps.get("no room, from inside a frame"))
                .contains("LinkageError", "Outsider cannot be rewritten", "Account.with", "-Dswitchback.agent=off");
        assertThat(steps.get("no room, while another thread is inside")).endsWith("excluded");
        assertThat(steps).containsEntry("afterwards", "real, excluded");
        assertThat(output.err()).contains("ended early", "has no room");
    }

    @Test
    void anotherAgentSeesTheOriginalAndItsOwnCodeIsGuarded() throws Exception {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Premain-Class", Jvm.PROGRAMS + "OtherAgent");
        attributes.putValue("Can-Redefine-Classes", "true");
        attributes.putValue("Can-Retransform-Classes", "true");
        Path jar = Jvm.scratch("agent").resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();

        Map<String, String> steps =
                Jvm.run("WithAgent", Jvm.BIASED, Jvm.EAGER, "-javaagent:" + jar).observations();

        assertThat(steps.values())
                .containsExactly("true", "biased, excluded", "biased, excluded", "biased, excluded; real, excluded");
    }

    @Test
    void codeOnTheBootClassPathEndsAllBias() throws Exception {
        Path boot = Jvm.scratch("boot");
        String outsider = (Jvm.PROGRAMS + "Outsider").replace('.', '/') + ".class";
        Files.createDirectories(boot.resolve(outsider).getParent());
        Files.copy(Path.of("target", "test-classes", outsider), boot.resolve(outsider));

        Jvm.Output output = Jvm.run("Exclusion", Jvm.BIASED, Jvm.EAGER, REPORT, "-Xbootclasspath/a:" + boot);

        assertThat(output.observations()).containsEntry("a caller's block", "real, excluded");
        assertThat(output.err()).contains("it is on the boot class path");
    }

    @Test
    void aPropertySwitchesItOff() throws Exception {
        Map<String, String> ways =
                Jvm.run("Exclusion", Jvm.BIASED, "-Dswitchback.agent=off").observations();

        ways.remove("a reentrant lock");
        assertThat(ways.values()).containsOnly("real, excluded");
    }

    @Test
    void everyPatchedClassPassesTheVerifier() throws Exception {
        Path jar = Files.write(Jvm.scratch("link").resolve("copy.jar"), Jvm.PATCH.toJar());
        String classPath = System.getProperty("java.class.path");

        Jvm.Output output = Jvm.java(List.of(
                Jvm.BIASED,
                "-Xverify:all",
                "--add-modules=ALL-DEFAULT",
                "-cp",
                classPath,
                Jvm.PROGRAMS + "LinkAll",
                jar.toString()));

        assertThat(output.observations()).containsExactly(Map.entry("linked", "many"));
    }

    private static byte[] emptied(byte[] bytes, String name) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        for (MethodNode method : type.methods) {
            if (method.name.equals(name)) {
                method.instructions.clear();
                method.localVariables = null;
                method.instructions.add(new InsnNode(Opcodes.RETURN));
            }
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }
}
