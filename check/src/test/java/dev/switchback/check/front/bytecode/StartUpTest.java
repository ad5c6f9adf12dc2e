package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What libraries ask of their class path as they start, in the interpreter and on this JVM. */
class StartUpTest {
    private static final String SOURCE = """
            import java.util.*;

            public class Starter {
                public interface Plugin {}
                public static class First implements Plugin {}
                public static class Second implements Plugin {}
                static class Absent { static void use() {} }
                static class Broken { static int value = Integer.parseInt("none"); }

                private final List<Object> log = new ArrayList<>();

                public Starter() throws Exception {
                    try { Absent.use(); } catch (NoClassDefFoundError absent) { log.add(absent.getMessage()); }
                    for (int i = 0; i < 2; i++) {
                        try { log.add(Broken.value); } catch (LinkageError broken) { log.add(broken.getClass()); }
                    }
                    try { Class.forName("org.objectweb.asm.Type"); } catch (ClassNotFoundException hidden) { log.add("no ASM"); }
                    ServiceLoader<Plugin> plugins = ServiceLoader.load(Plugin.class, getClass().getClassLoader());
                    plugins.forEach(plugin -> log.add(plugin.getClass()));
                    Plugin first = plugins.iterator().next();
                    log.add(first == plugins.findFirst().get());
                    plugins.reload();
                    log.add(first == plugins.findFirst().get());
                    plugins.stream().forEach(provider -> log.add(provider.type()));
                    log.add(ServiceLoader.load(Runnable.class).findFirst());
                    log.add(ServiceLoader.loadInstalled(Plugin.class).findFirst());
                }

                public String log() { return log.toString(); }

                public int escape() throws Exception {
                    return new java.net.URL(getClass().getResource("Starter.class"), "../secret").openStream().read();
                }
            }
            """;

    @Test
    void classesAndServicesAreThoseOfTheClassPathAndNothingElseCanBeRead(@TempDir Path root) throws Exception {
        Path folder = Files.createDirectories(root.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        Files.writeString(root.resolve("secret"), "x");
        Files.writeString(
                folder.resolve("META-INF/services/Starter$Plugin"), "Starter$Second # first\n\nStarter$First\n");
        Path source = Files.writeString(folder.resolve("Starter.java"), SOURCE);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-nowarn", source.toString()))
                .isZero();
        Files.delete(folder.resolve("Starter$Absent.class"));

        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            Class<?> type = loader.loadClass("Starter");
            Object real = type.getMethod("log").invoke(type.getConstructor().newInstance());
            Setup setup =
                    new Setup(List.of(loader), CallParser.constructor("Starter", List.of()), null, List.of(), Map.of());

            assertThat(Checks.response(setup, "log"))
                    .isEqualTo("\"" + real + "\"")
                    .contains("no ASM");
            assertThatThrownBy(() -> Checks.response(setup, "escape")).hasMessageContaining("can do no I/O");
        }
    }
}
