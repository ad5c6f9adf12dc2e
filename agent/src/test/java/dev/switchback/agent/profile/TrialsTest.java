package dev.switchback.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrialsTest {
    private static final Map<String, Double> FACTORS = Map.of("gains", 1.5, "loses", 0.5, "slightly", 1.01);

    private final List<Set<String>> runs = new ArrayList<>();

    @Test
    void aClassThatLosesIsDroppedAlthoughItHidesTheGain() throws Exception {
        assertThat(choose(9, "loses", "gains")).containsExactly("gains");
    }

    @Test
    void aGainWithinTheNoiseIsNone() throws Exception {
        assertThat(choose(9, "slightly")).isEmpty();
    }

    @Test
    void classesThatNeedEachOtherGoTogether() throws Exception {
        assertThat(choose(9, "loses a", "b c", "gains", "a b")).containsExactly("gains");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 9})
    void theProgramRunsNoMoreOftenThanItMay(int limit) throws Exception {
        choose(limit, "loses", "a", "b", "c", "d", "gains");
        assertThat(runs).hasSizeBetween(2, limit);
    }

    @Test
    void aProgramThatCannotRunAgainIsNotJudged() throws Exception {
        assertThat(new Trials(classes -> 0, 9).choose(monitors("gains"))).isNull();
    }

    private Set<String> choose(int limit, String... monitors) throws Exception {
        Trials.Timer timer = classes -> {
            runs.add(classes);
            return classes.stream()
                    .mapToDouble(name -> FACTORS.getOrDefault(name, 1.0))
                    .reduce(1, (product, factor) -> product * factor);
        };
        return new Trials(timer, limit).choose(monitors(monitors));
    }

    private static List<MonitorUse> monitors(String... classes) {
        return Arrays.stream(classes)
                .map(names -> new MonitorUse(names, 1, 1, false, new TreeSet<>(List.of(names.split(" ", -1)))))
                .toList();
    }
}
