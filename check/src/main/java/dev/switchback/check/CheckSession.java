package dev.switchback.check;

import dev.switchback.check.engine.limit.Covered;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.JavaMemory;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.engine.memory.TotalStoreOrder;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Portfolio;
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
import java.util.function.UnaryOperator;

/** Puts one question to a front end, under a watchdog, and turns the engine's answer into a {@link Result}. */
final class CheckSession {
    private static final String SEARCHED = "each making the calls of this scenario only";

    private final Subject subject;
    private final Memory memory;
    private boolean marksSchedules = true;
    private final boolean forbidsRaces;
    private final Limits limits;
    private final Consumer<Status> listener;
    private final long start = System.nanoTime();

    CheckSession(Subject subject, Memory memory, boolean forbidsRaces, Limits limits, Consumer<Status> listener) {
        this.forbidsRaces = forbidsRaces;
        this.subject = subject;
        this.memory = memory;
        this.limits = limits;
        this.listener = listener;
    }

    static Watchdog watchdog(String name, Limits limits, long start, Consumer<Status> listener) {
        Covered covered = new Covered();
        return new Watchdog(
                limits,
                start,
                covered,
                (states, elapsed) -> listener.accept(new Status(name, states, elapsed, coverage(covered))));
    }

    private static Coverage coverage(Covered covered) {
        return new Coverage(covered.preemptions(), covered.randomRuns());
    }

    Result verify(Set<Reduction> reductions, Scope scope) {
        Portfolio.Lane main = lane(false);
        Portfolio portfolio = new Portfolio(
                main,
                () -> model(memory, forbidsRaces, false),
                () -> new Watchdog(limits, start, main.watchdog().covered(), (states, elapsed) -> {}),
                namesakes(reductions, Reducer.Kind.class),
                scope);
        try {
            checkQuestion();
            Answer answer = portfolio.verify();
            return result(answer, portfolio.winner(), SEARCHED);
        } catch (Inconclusive reason) {
            if (reason.isLimit() && main.watchdog().kept() instanceof Answer found) {
                return result(found, main, SEARCHED);
            }
            return main.watchdog().hasStalled() && subject.retriesAfterStall()
                    ? verify(reductions, scope)
                    : inconclusive(
                            reason, main, Optional.of(coverage(main.watchdog().covered())));
        }
    }

    Result replay(String schedule) {
        Schedule parsed = Schedule.parse(schedule, subject.processes());
        marksSchedules = parsed.marked();
        Portfolio.Lane lane = lane(!parsed.marked());
        try {
            checkQuestion();
            return result(
                    lane.watchdog().supervise(() -> subject.replay(lane.memory(), parsed, lane.watchdog())),
                    lane,
                    "on this schedule only");
        } catch (Inconclusive reason) {
            return inconclusive(reason, lane, Optional.empty());
        }
    }

    private Portfolio.Lane lane(boolean released) {
        return new Portfolio.Lane(
                subject, model(memory, forbidsRaces, released), watchdog(subject.name(), limits, start, listener));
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

    private void checkQuestion() {
        if (subject.processes() > Explorer.MAX_PROCESSES) {
            throw new Inconclusive("A search takes at most " + Explorer.MAX_PROCESSES + " processes, not "
                    + subject.processes() + "; that limit cannot be raised.");
        }
        if (forbidsRaces && memory != Memory.JAVA) {
            throw new Inconclusive("Data races are looked for only under the memory model JAVA, not " + memory + ".");
        }
    }

    private Result inconclusive(Inconclusive reason, Portfolio.Lane lane, Optional<Coverage> coverage) {
        String reservation = lane.watchdog().covered().reservation();
        String covered = coverage.filter(some -> reason.isLimit() && (some.preemptions() >= 0 || some.randomRuns() > 0))
                .map(some -> " " + some
                        + (reservation.isEmpty() ? "" : " But " + reservation)
                        + (reason.isLimit(Inconclusive.Limit.PREEMPTIONS)
                                ? ""
                                : " For a proof, try fewer threads or calls."))
                .orElse(
                        coverage.isPresent() && reason.isLimit(Inconclusive.Limit.TIME)
                                ? " Nothing was covered by then."
                                : "");
        return new Result(
                subject.name(),
                subject.processes(),
                memory,
                Verdict.INCONCLUSIVE,
                reason.getMessage() + covered,
                lane.watchdog().states(),
                lane.watchdog().elapsed(),
                Set.of(),
                OptionalInt.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.ofNullable(reason.getCause()),
                Optional.empty(),
                List.of(),
                races(lane.memory()),
                coverage);
    }

    private Result result(Answer answer, Portfolio.Lane lane, String scope) {
        Subject subject = lane.subject();
        Watchdog watchdog = lane.watchdog();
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
                    assumptions(lane, scope),
                    races(lane.memory()));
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
                assumptions(lane, scope),
                races(lane.memory()));
    }

    /** Steps on registers differ from those of the first release only under {@link Memory#JAVA}. */
    private String marked(String schedule) {
        return marksSchedules && memory == Memory.JAVA && !Schedule.isMarked(schedule)
                ? Schedule.mark(List.of(), schedule)
                : schedule;
    }

    private List<String> assumptions(Portfolio.Lane lane, String scope) {
        Subject subject = lane.subject();
        MemoryModel model = lane.memory();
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

    private static List<Race> races(MemoryModel model) {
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
