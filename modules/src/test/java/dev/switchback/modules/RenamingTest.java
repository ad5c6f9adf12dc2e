package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.modules.Splitter.Direction;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenamingTest {
    @Test
    void callersInTurnWalkAlongTheTopEdge() {
        Renaming renaming = new Renaming(4);
        assertThat(List.of(renaming.rename(Integer.MAX_VALUE - 1), renaming.rename(0), renaming.rename(77)))
                .containsExactly(0, 1, 3);
        assertThat(renaming.rename(3)).isEqualTo(6);
        assertThat(renaming.names()).isEqualTo(10);
        assertThat(renaming.capacity()).isEqualTo(4);
    }

    @Test
    void theNameFollowsFromTheMovesRightAndDown() {
        Iterator<Direction> walk = List.of(Direction.DOWN, Direction.RIGHT, Direction.DOWN, Direction.STOP)
                .iterator();
        assertThat(new Renaming(4, () -> id -> walk.next()).rename(0)).isEqualTo(3 * 4 / 2 + 2);
    }

    @Test
    void aCallerBeyondTheCapacityIsRejected() {
        Renaming renaming = new Renaming(2);
        renaming.rename(10);
        renaming.rename(20);
        assertThatIllegalStateException().isThrownBy(() -> renaming.rename(30)).withMessageContaining("capacity of 2");
    }

    @Test
    void aNegativeIdUsesNothingUp() {
        Renaming renaming = new Renaming(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> renaming.rename(-1))
                .withMessageContaining("-1");
        assertThat(renaming.rename(5)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Renaming.MAX_CAPACITY + 1, Integer.MAX_VALUE})
    void aCapacityOutOfRangeIsRejected(int capacity) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Renaming(capacity))
                .withMessage("the capacity must be from 1 to 1024, but is " + capacity);
    }

    @Test
    void aMissingSplitterIsNamed() {
        assertThatNullPointerException()
                .isThrownBy(() -> new Renaming(2, () -> null))
                .withMessageContaining("null splitter");
    }

    @Test
    void threadsGetDistinctNamesThatDependOnlyOnHowManyTheyAre() throws Exception {
        for (int round = 0; round < 100; round++) {
            Renaming renaming = new Renaming(16);
            assertThat(Race.run(4, process -> renaming.rename(1000 * process)))
                    .doesNotHaveDuplicates()
                    .allMatch(name -> name >= 0 && name < 10);
        }
    }
}
