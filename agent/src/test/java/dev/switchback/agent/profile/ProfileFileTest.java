package dev.switchback.agent.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileFileTest {
    private static final String TEXT = "switchback-profile 1\n# café\n\njava.util.Vector # yes\n\ta.B$C \n";

    @TempDir
    Path folder;

    @Test
    void isReadAsAnyEditorSavesIt() throws IOException {
        for (byte[] saved : List.of(
                TEXT.getBytes(UTF_8),
                TEXT.strip().getBytes(UTF_8),
                TEXT.replace("\n", "\r\n").getBytes(ISO_8859_1),
                TEXT.replace("\n", "\r").getBytes(UTF_8),
                TEXT.replace(" ", "\u00A0").getBytes(UTF_8),
                TEXT.replace("switchback-profile 1", "").getBytes(UTF_8),
                ("\uFEFF" + TEXT).getBytes(UTF_8),
                ("\uFEFF" + TEXT).getBytes(UTF_16LE))) {
            assertThat(read(saved)).containsExactly("java.util.Vector", "a.B$C");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "switchback-profile 2, 'line 1: this is a profile of version 2'",
        "switchback-profile 1|a.B|two words, 'line 3: \"two words\" is not the name of a class'",
        "# nothing, is empty",
    })
    void aMistakeIsNamedWithItsLine(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines.replace('|', '\n').getBytes(UTF_8)))
                .withMessageContaining("app.profile")
                .withMessageContaining(message);
    }

    @Test
    void itsSizeHasALimit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(new byte[ProfileFile.MAX_BYTES + 1]))
                .withMessageContaining("4 MiB");
    }

    @Test
    void onlyWhatPaidIsReadBack() throws IOException {
        Path file = folder.resolve("app.profile");
        ProfileFile.write(
                file,
                List.of(finding(Verdict.DID_NOT_PAY, "a.Lost", "a.Both"), finding(Verdict.PAID, "a.Both", "a.Won")));

        assertThat(ProfileFile.read(file)).containsExactly("a.Both", "a.Won");
        assertThat(file).content().startsWith("switchback-profile 1\n").contains("# a.Lost");
    }

    private static Finding finding(Verdict verdict, String... classes) {
        return new Finding(new MonitorUse("", 1, 1, false, new TreeSet<>(List.of(classes))), verdict);
    }

    private List<String> read(byte[] bytes) throws IOException {
        return ProfileFile.read(Files.write(folder.resolve("app.profile"), bytes));
    }
}
