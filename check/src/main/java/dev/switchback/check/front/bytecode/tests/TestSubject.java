package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A test as a question for the explorer. It is a {@link ClassCheck} whose threads may be known only once it has run. */
final class TestSubject implements Subject {
    private final Function<List<String>, ClassCheck> checks;
    private final String proof;
    private final List<String> assumptions;
    private volatile ClassCheck check;
    private volatile boolean hasRun;

    /**
     * Makes the subject.
     *
     * @param checks makes the check, given the details that its {@link ThreadSlots} start with
     * @param proof what to say if it holds
     * @param assumptions those beside the platform's
     */
    TestSubject(Function<List<String>, ClassCheck> checks, String proof, List<String> assumptions) {
        this.assumptions = assumptions;
        this.checks = checks;
        this.proof = proof;
        check = checks.apply(List.of());
    }

    @Override
    public String name() {
        return check.name();
    }

    /** Before it has run, a schedule may name any thread. */
    @Override
    public int processes() {
        return hasRun ? check.processes() : ThreadSlots.MAX;
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        hasRun = true;
        Answer answer;
        try {
            answer = check.verify(memory, allowed, watchdog);
        } catch (ThreadSlots.StartedTooEarly early) {
            check = checks.apply(List.of("cold"));
            answer = check.verify(memory, allowed, watchdog);
        }
        return answer instanceof Answer.Proof held
                ? new Answer.Proof(proof, held.reductions(), held.stepBound(), held.outcomes())
                : answer;
    }

    @Override
    public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
        if (!schedule.marked()) {
            throw new IllegalArgumentException("a test's schedule begins with a mark, such as v2");
        }
        check = checks.apply(
                schedule.details().stream().filter(ThreadSlots::isDetail).toList());
        hasRun = true;
        List<String> others = schedule.details().stream()
                .filter(detail -> !ThreadSlots.isDetail(detail))
                .toList();
        try {
            return check.replay(memory, new Schedule(true, others, schedule.moves()), watchdog);
        } catch (ThreadSlots.StartedTooEarly early) {
            throw new IllegalArgumentException("the schedule is not one of this test's", early);
        }
    }

    /** A sentence on where the test has had more threads than a search takes, if it has. */
    Optional<String> excessOfThreads() {
        return check.slots()
                .flatMap(slots -> slots.heldBack().stream())
                .map(Throwable::getMessage)
                .findFirst();
    }

    @Override
    public Optional<Subject> twin() {
        return Optional.of(new TestSubject(checks, proof, assumptions));
    }

    @Override
    public List<String> assumptions() {
        return Stream.concat(assumptions.stream(), check.platformAssumptions().stream())
                .toList();
    }
}
