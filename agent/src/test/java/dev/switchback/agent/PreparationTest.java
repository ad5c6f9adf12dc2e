package dev.switchback.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.agent.launch.PreparedFiles;
import dev.switchback.agent.patch.Patch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

class PreparationTest {
    private static final String REFUSAL = "switchback: these files were prepared for another JDK build";

    @Test
    void anotherVersionIsRefusedBeforeMain() throws Exception {
        String version = System.getProperty("java.runtime.version");
        assertRefused(Jvm.run("Exclusion", Jvm.biasedWith("BuildCheck$Comparison", bytes -> with(bytes, version))));
    }

    @Test
    void anotherBuildOfTheSameVersionIsRefusedBeforeMain() throws Exception {
        String size = Long.toString(Files.size(Path.of(System.getProperty("java.home"), "lib", "modules")));
        assertRefused(Jvm.run("Exclusion", Jvm.biasedWith("$BuildCheck", bytes -> with(bytes, size))));
    }

    /** The JVM sets its shared secrets as it starts, so a class that is initialized before its time would keep a null. */
    @Test
    void theCheckOfTheVersionLeavesNoClassWithoutItsSecret() throws Exception {
        List<String> early = initializedFirst(Jvm.BIASED);
        early.removeAll(initializedFirst("-Xshare:off"));

        assertThat(early).contains("java/lang/VersionProps");
        for (String name : early) {
            byte[] patched = Jvm.PATCH.classes().get(name);
            if (name.contains("Switchback$")) {
                continue;
            }
            ClassNode type = new ClassNode();
            (patched == null ? new ClassReader(name) : new ClassReader(patched)).accept(type, 0);
            type.methods.forEach(method -> assertThat(method.instructions)
                    .as(name)
                    .noneMatch(node -> node instanceof FieldInsnNode read
                            && read.getOpcode() == Opcodes.GETSTATIC
                            && read.desc.startsWith("Ljdk/internal/access/")
                            && !read.owner.endsWith("SharedSecrets")));
        }
    }

    private static List<String> initializedFirst(String option) throws Exception {
        String log = Jvm.java(List.of(option, "-Xlog:class+init", "-version")).out();
        return Pattern.compile("Initializing '([^']+)'")
                .matcher(log)
                .results()
                .map(match -> match.group(1))
                .takeWhile(name -> !name.endsWith("/SystemProps"))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The property lists the homes of other JDKs. */
    @Test
    @EnabledIfSystemProperty(named = "switchback.otherJdks", matches = ".+")
    void otherReleasesSayWhyTheyRefuse() throws Exception {
        for (String home : System.getProperty("switchback.otherJdks").split(",", -1)) {
            assertRefused(Jvm.java(Path.of(home), List.of(Jvm.BIASED, "NoSuchMain")));
        }
    }

    @Test
    void classesThatDoNotExistAreNamed(@TempDir Path folder) throws Exception {
        List<String> warnings = MonitorBias.prepare(
                List.of("java.util.Vektor", "com.example.Missing", Jvm.PROGRAMS + "Account"), folder, false);
        Jvm.Output output = Jvm.run("ShapesRun", "@" + folder.resolve("args"));

        assertThat(warnings).containsExactly("there is no class java.util.Vektor in this JDK");
        assertThat(output.status()).isZero();
        assertThat(output.err().lines()).singleElement().asString().contains("warning", "com.example.Missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "java/util/Vector", "a b", "a.", "a\nL", "1st", "a\u0000b"})
    void aTextThatIsNoNameIsRefused(String name, @TempDir Path folder) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MonitorBias.prepare(List.of(name), folder, false))
                .withMessageContaining("is not the name of a class");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theNumberOfClassesHasALimit(@TempDir Path folder) {
        List<String> names = IntStream.rangeClosed(0, 10_000)
                .mapToObj(number -> "C" + number)
                .toList();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MonitorBias.prepare(names, folder, false))
                .withMessageContaining("the limit is 10000");
    }

    @Test
    void aFolderThatTheJvmCannotBeGivenIsRefused(@TempDir Path folder) {
        Patch patch = Jvm.PATCH;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PreparedFiles.write(patch, folder.resolve("a\nb"), List.of()))
                .withMessageContaining("line break");
    }

    private static void assertRefused(Jvm.Output output) {
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.out() + output.err()).contains(REFUSAL).doesNotContain("excluded");
    }

    /** Changes a constant. */
    private static byte[] with(byte[] bytes, String constant) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        type.methods.forEach(method -> method.instructions.forEach(node -> {
            if (node instanceof LdcInsnNode load && load.cst.equals(constant)) {
                load.cst = constant + "1";
            }
        }));
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }
}
