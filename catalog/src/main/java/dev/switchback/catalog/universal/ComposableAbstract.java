package dev.switchback.catalog.universal;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.universal.History;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An Abstract as a stage of a log, whose append answers with the history up to its own request. */
record ComposableAbstract(Abortable<Integer, History<Integer>, History<Integer>> stage)
        implements Abortable<Integer, List<Integer>, History<Integer>> {
    /** Two histories of which one extends the other, one that departs from both, and one with the callers' own requests. */
    private static final List<History<Integer>> INHERITED = Stream.of(
                    List.of(-1), List.of(-1, -2), List.of(-2), List.of(-1, 1, 0))
            .map(History::<Integer>of)
            .toList();

    /** Safe composition under the common-prefix constraint. Each process appends its number. */
    static Scenario<?> scenario(int processes, Supplier<Abortable<Integer, History<Integer>, History<Integer>>> stage) {
        Constraint<Integer, History<Integer>> constraint = Constraint.commonPrefix(History::toList);
        return Searches.shortened(SafeComposition.of(List.<Integer>of(), ComposableAbstract::append, constraint)
                .inheriting(INHERITED)
                .scenario("abstract", processes, () -> new ComposableAbstract(stage.get()), List::of));
    }

    static Effect<List<Integer>, List<Integer>> append(List<Integer> before, Integer request) {
        List<Integer> after = Stream.concat(before.stream(), Stream.of(request)).toList();
        return new Effect<>(after, after);
    }

    @Override
    public Outcome<List<Integer>, History<Integer>> invoke(
            int process, Integer request, @Nullable History<Integer> inherited) {
        Outcome<History<Integer>, History<Integer>> outcome = stage.invoke(process, request, inherited);
        return outcome instanceof Commit<History<Integer>, History<Integer>> commit
                ? new Commit<>(commit.response().upTo(request).toList())
                : new Abort<>(((Abort<History<Integer>, History<Integer>>) outcome).value());
    }

    @Override
    public Progress progress() {
        return stage.progress();
    }

    @Override
    public int capacity() {
        return stage.capacity();
    }
}
