package dev.switchback.cli.tour;

import static java.util.stream.Collectors.joining;

import dev.switchback.StageCounts;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Which stage answered how often, phase by phase. */
final class Phases {
    final StageCounts counts = new StageCounts();
    private final List<String> stages;
    private final Map<String, Long> before = new HashMap<>();

    Phases(String... stages) {
        this.stages = List.of(stages);
    }

    /** How many requests the first stage has answered in this phase. */
    long fast() {
        return answered(stages.get(0));
    }

    /** Describes this phase, and starts the next. */
    String end() {
        String text = stages.stream()
                .map(stage -> String.format(Locale.ROOT, "%s %,d", stage, answered(stage)))
                .collect(joining(", "));
        stages.forEach(stage -> before.put(stage, counts.commits(stage)));
        return text;
    }

    private long answered(String stage) {
        return counts.commits(stage) - before.getOrDefault(stage, 0L);
    }
}
