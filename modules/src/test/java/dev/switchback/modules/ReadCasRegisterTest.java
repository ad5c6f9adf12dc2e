package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import org.junit.jupiter.api.Test;

class ReadCasRegisterTest {
    private final ReadCasRegister<Integer> register = new ReadCasRegister<>(1000);

    @Test
    void aReadShowsTheLatestWrite() {
        assertThat(register.read()).isEqualTo(1000);
        register.write(2000);
        register.write(2000); // equal, but another object
        register.write(3000);
        assertThat(register.read()).isEqualTo(3000);
    }

    @Test
    void nullIsRejectedAndChangesNothing() {
        assertThatNullPointerException().isThrownBy(() -> register.write(null));
        assertThatNullPointerException().isThrownBy(() -> new ReadCasRegister<>(null));
        assertThat(register.read()).isEqualTo(1000);
    }

    @Test
    void afterItsWriteAThreadNeverReadsItsOwnOlderValue() throws Exception {
        assertThat(Race.run(2, this::countStaleReads)).containsOnly(0);
    }

    private int countStaleReads(int process) {
        int stale = 0;
        for (int mine = 2000 + process; mine < 400_000; mine += 2) {
            register.write(mine);
            int seen = register.read();
            if (seen != mine && seen % 2 == process) {
                stale++;
            }
        }
        return stale;
    }
}
