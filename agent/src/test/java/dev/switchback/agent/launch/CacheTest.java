package dev.switchback.agent.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.switchback.agent.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class CacheTest {
    private final AtomicInteger made = new AtomicInteger();
    private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

    @TempDir
    Path root;

    @Test
    void anEntryIsMadeOnceAndKeepsItsWarnings() throws IOException {
        assertThat(use("a.A")).isEqualTo(use("a.A")).isNotEqualTo(use("a.B"));
        assertThat(made).hasValue(2);
        assertThat(warnings).containsExactly("of [a.A]", "of [a.A]", "of [a.B]");
    }

    @Test
    void anyDamageIsMended() throws IOException {
        List<Path> files;
        try (Stream<Path> entry = Files.list(use("a.A").getParent())) {
            files = entry.toList();
        }
        assertThat(files).hasSize(3);
        for (Path file : files) {
            byte[] whole = Files.readAllBytes(file);
            byte[] flipped = whole.clone();
            flipped[1] ^= 1;
            for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 4), flipped)) {
                Files.write(file, damaged);
                use("a.A");
                assertThat(file).hasBinaryContent(whole);
            }
            Files.delete(file);
            use("a.A");
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void launchesAtOnceGetTheSameWholeFiles() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        Callable<String> launch = () -> Files.readString(use("a.A"));
        List<Future<String>> launches = threads.invokeAll(Collections.nCopies(16, launch));
        threads.shutdown();
        int before = made.get();

        for (Future<String> arguments : launches) {
            assertThat(arguments.get()).isEqualTo(launch.call()).contains("--patch-module");
        }
        assertThat(made).hasValue(before);
    }

    @Test
    void whatOthersCanWriteToIsNotUsed() throws IOException {
        Path arguments = use("a.A");
        Files.setPosixFilePermissions(arguments, PosixFilePermissions.fromString("rw-rw-rw-"));
        use("a.A");
        assertThat(made).hasValue(2);

        Files.setPosixFilePermissions(arguments.getParent(), PosixFilePermissions.fromString("rwxrwx---"));
        assertThatIOException().isThrownBy(() -> use("a.A")).withMessageContaining("others can write");

        Path below = Files.createDirectory(root.resolve("below"));
        assertThat(PrivateFolder.objection(below)).isNull();
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(PrivateFolder.objection(below)).isEqualTo("others can write to " + root.toRealPath());
    }

    private Path use(String name) throws IOException {
        Cache cache = new Cache(root, classes -> {
            made.incrementAndGet();
            TreeMap<String, byte[]> files = new TreeMap<>();
            files.put(classes.first(), new byte[100]);
            return new Patch(files, new TreeSet<>(Set.of("java.base")), List.of("of " + classes));
        });
        return cache.argumentsFor(new TreeSet<>(Set.of(name)), warnings::add);
    }
}
