package dev.switchback.check.front.bytecode.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ClassFilesTest {
    @Test
    void guestJvmsShareAClassFileAndLeaveItAsItIs() {
        GuestMethod first = synchronizedMethod();
        int length = first.code().size();

        GuestMethod second = synchronizedMethod();

        assertThat(second.declaration()).isSameAs(first.declaration());
        assertThat(second.code().size()).isEqualTo(length);
    }

    private static GuestMethod synchronizedMethod() {
        return new GuestClasses(List.of(), false).load("java/util/Vector").method("size()I");
    }
}
