package dev.switchback.check.modes;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import java.util.List;
import java.util.Set;

/**
 * A subject under a model of the caller's own, in place of the one that it is asked about.
 *
 * @param tells whether anyone will read the story
 */
record Trial(Subject subject, MemoryModel model, boolean tells) implements Subject {
    @Override
    public String name() {
        return subject.name();
    }

    @Override
    public int processes() {
        return subject.processes();
    }

    @Override
    public Answer verify(MemoryModel asked, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        if (!tells) {
            watchdog.skipShortening();
        }
        return subject.verify(model, allowed, watchdog);
    }

    @Override
    public Answer replay(MemoryModel asked, Schedule schedule, Watchdog watchdog) {
        return subject.replay(model, schedule, watchdog);
    }

    @Override
    public List<String> assumptions() {
        return subject.assumptions();
    }

    @Override
    public boolean retriesAfterStall() {
        return subject.retriesAfterStall();
    }
}
