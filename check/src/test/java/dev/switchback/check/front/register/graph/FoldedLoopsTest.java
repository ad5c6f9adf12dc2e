package dev.switchback.check.front.register.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FoldedLoopsTest {
    @Test
    void historiesThatDifferOnlyInTheirTurnsAreOne() {
        FoldedLoops folds = new FoldedLoops();
        folds.add(0, List.of(9, 1, 2, 1, 2), 2);
        assertThat(folds.shortest(0, List.of(9, 1, 2, 1, 2, 1, 2, 1, 2, 5))).containsExactly(9, 1, 2, 5);
        assertThat(folds.shortest(1, List.of(9, 1, 2, 1, 2))).containsExactly(9, 1, 2, 1, 2);
    }
}
