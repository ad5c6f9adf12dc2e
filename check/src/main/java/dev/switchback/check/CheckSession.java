package dev.switchback.check;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.JavaMemory;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.engine.memory.TotalStoreOrder;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Row;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Puts one question to a front end, under a watchdog, and turns the engine's answer into a {@link Result}. */
final class CheckSession {
    private final Subject subject;
    private final Memory memory;
    private MemoryModel model;
    private boolean marksSchedules = true;
    private final boolean forbidsRaces;
    private final Limits limits;
    private final Consumer<Status> listener;
    private final long start = System.nanoTime();

    CheckSession(Subject subject, Memory memory, boolean forbidsRaces, Limits limits, Consumer<Status> listener) {
        this.forbidsRaces = forbidsRaces;
        model = model(memory, forbidsRaces, false);
        this.subject = subject;
        this.memory = memory;
        this.limits = limits;
        this.listener = listener;
    }

    static Watchdog watchdog(String name, Limits limits, long start, Consumer<Status> listener) {
        return new Watchdog(limits, start, (states, elapsed) -> listener.accept(new Status(name, states, elapsed)));
    }

    Result verify(Set<Reduction> reductions) {
        Set<Reducer.Kind> allowed = namesakes(reductions, Reducer.Kind.class);
        return ask(watchdog -> subject.verify(model, allowed, watchdog), "each making the calls of this scenario only");
    }

    Result replay(String schedule) {
        Schedule parsed = Schedule.parse(schedule, subject.processes());
        marksSchedules = parsed.marked();
        model = model(memory, forbidsRaces, !parsed.marked());
        return ask(watchdog -> subject.replay(model, parsed, watchdog), "on this schedule only");
    }

    private static MemoryModel model(Memory memory, boolean forbidsRaces, boolean released) {
        return switch (memory) {
            case SC -> SequentialConsistency.INSTANCE;
            case TSO -> TotalStoreOrder.INSTANCE;
            case JAVA ->
                new JavaMemory(
                        forbidsRaces ? new JavaMemory.RaceSearch(site -> true, race -> true) : null,
                        UnaryOperator.identity(),
                        released);
        };
    }

    private Result ask(Function<Watchdog, Answer> question, String scope) {
        Watchdog watchdog = watchdog(subject.name(), limits, start, listener);
        try {
            if (subject.processes() > Explorer.MAX_PROCESSES) {
                throw new Inconclusive("A search takes at most " + Explorer.MAX_PROCESSES + " processes, not "
                        + subject.processes() + "; that limit cannot be raised.");
            }
            if (forbidsRaces && memory != Memory.JAVA) {
                throw new Inconclusive(
                        "Data races are looked for only under the memory model JAVA, not " + memory + ".");
            }
            return result(watchdog.supervise(() -> question.apply(watchdog)), watchdog, scope);
        } catch (Inconclusive reason) {
            if (reason.isLimit() && watchdog.kept() instanceof Answer found) {
                return result(found, watchdog, scope);
            }
            if (watchdog.hasStalled() && subject.retriesAfterStall()) {
                return ask(question, scope);
            }
            return new Result(
                    subject.name(),
                    subject.processes(),
                    memory,
                    Verdict.INCONCLUSIVE,
                    String.valueOf(reason.getMessage()),
                    watchdog.states(),
                    watchdog.elapsed(),
                    Set.of(),
                    OptionalInt.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.ofNullable(reason.getCause()),
                    Optional.empty(),
                    List.of(),
                    races());
        }
    }

    private Result result(Answer answer, Watchdog watchdog, String scope) {
        Set<Reduction> reductions = namesakes(answer.reductions(), Reduction.class);
        if (answer instanceof Answer.Proof proof) {
            return new Result(
                    subject.name(),
                    subject.processes(),
                    memory,
                    Verdict.HOLDS,
                    proof.message(),
                    watchdog.states(),
                    watchdog.elapsed(),
                    reductions,
                    proof.stepBound(),
                    Optional.empty(),
                    proof.outcomes(),
                    Optional.empty(),
                    Optional.empty(),
                    assumptions(scope),
                    races());
        }
        Answer.Told told = (Answer.Told) answer;
        Optional<Fault> fault = Optional.ofNullable(told.fault());
        String conclusion = fault.map(Fault::sentence).orElse("Nothing is violated on this schedule.");
        List<Story.Step> steps = told.rows().stream().map(CheckSession::step).toList();
        return new Result(
                subject.name(),
                subject.processes(),
                memory,
                fault.isPresent() ? Verdict.VIOLATED : Verdict.HOLDS,
                conclusion,
                watchdog.states(),
                watchdog.elapsed(),
                reductions,
                OptionalInt.empty(),
                Optional.of(new Story(subject.name(), subject.processes(), steps, conclusion, marked(told.schedule()))),
                Optional.empty(),
                Optional.ofNullable(told.cause()),
                fault.map(found -> Violation.valueOf(found.kind().name())),
                assumptions(scope),
                races());
    }

    /** Steps on registers differ from those of the first release only under {@link Memory#JAVA}. */
    private String marked(String schedule) {
        return marksSchedules && memory == Memory.JAVA && !Schedule.isMarked(schedule)
                ? Schedule.mark(List.of(), schedule)
                : schedule;
    }

    private List<String> assumptions(String scope) {
        int processes = subject.processes();
        List<String> all = new ArrayList<>();
        all.add("The memory model is " + memory + ": " + model.summary() + ".");
        all.add("The size is " + processes + (processes == 1 ? " process, " : " processes, ") + scope + ".");
        if (!model.races().isEmpty()) {
            all.add(
                    "The code has data races. The compiler is taken to invent no value there, and to hoist no read out of a loop.");
        }
        all.addAll(subject.assumptions());
        return List.copyOf(all);
    }

    private List<Race> races() {
        return model.races().stream()
                .map(race -> new Race(race.first().variable(), access(race.first()), access(race.second())))
                .distinct()
                .sorted(Comparator.comparing(Race::toString))
                .toList();
    }

    private static Race.Access access(Site site) {
        return new Race.Access(site.describe(), site.source());
    }

    private static Story.Step step(Row row) {
        return new Story.Step(
                row.process(),
                Story.Kind.valueOf(row.kind().name()),
                row.text(),
                row.stage(),
                row.source(),
                row.linearizations());
    }

    private static <E extends Enum<E>> Set<E> namesakes(Set<? extends Enum<?>> constants, Class<E> type) {
        Set<E> namesakes = EnumSet.noneOf(type);
        constants.forEach(constant -> namesakes.add(Enum.valueOf(type, constant.name())));
        return namesakes;
    }
}
