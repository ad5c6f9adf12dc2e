package dev.switchback.catalog.faults;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A class of {@link Faults}, with the calls and the memory model that show its fault. */
enum KnownFault {
    LATE_COUNT(Faults.LateCount.class, "", "give(1) | take() isEmpty()", Violation.NOT_LINEARIZABLE, Memory.SC),
    WRONG_PREVIOUS(Faults.WrongPrevious.class, "", "swap(1) | swap(2) get()", Violation.NOT_LINEARIZABLE, Memory.SC),
    STARTED_TWICE(Faults.StartedTwice.class, "", "start() | start()", Violation.NOT_LINEARIZABLE, Memory.SC),
    GAP(Faults.Gap.class, "", "offer(1) | offer(2) poll()", Violation.NOT_LINEARIZABLE, Memory.SC),
    LOST_IN_GROWTH(Faults.LostInGrowth.class, "", "set(0) get(0) | set(1)", Violation.NOT_LINEARIZABLE, Memory.SC),
    JDK_DEQUE(
            Faults.JdkDeque.class,
            "addFirst(1)",
            "pollFirst() | addFirst(2) peekLast()",
            Violation.NOT_LINEARIZABLE,
            Memory.SC),
    STALE_LOCAL(Faults.StaleLocal.class, "", "length() | length()", Violation.EXCEPTION, Memory.SC),
    LOCK_ORDER(Faults.LockOrder.class, "", "transferFrom(0) | transferFrom(1)", Violation.DEADLOCK, Memory.SC),
    WRONG_WAITER(
            Faults.WrongWaiter.class, "post()", "post() | post() | fetch() fetch()", Violation.DEADLOCK, Memory.SC),
    NAMELESS_SLEEPER(Faults.NamelessSleeper.class, "", "pass() | open()", Violation.DEADLOCK, Memory.SC),
    BUFFERED_SLEEP(Faults.BufferedSleep.class, "", "await() | submit()", Violation.DEADLOCK, Memory.TSO);

    final Class<?> faulty;
    final String before;
    final String threads;
    final Violation violation;
    final Memory memory;

    KnownFault(Class<?> faulty, String before, String threads, Violation violation, Memory memory) {
        this.faulty = faulty;
        this.before = before;
        this.threads = threads;
        this.violation = violation;
        this.memory = memory;
    }

    Class<?> type(boolean fixed) {
        return fixed ? faulty.getDeclaredClasses()[0] : faulty;
    }

    /** Four threads of four calls, with harmless calls before and after those that show the fault. */
    String padded() {
        List<String> own = List.of(threads.split(" \\| ", -1));
        return IntStream.range(0, 4)
                .mapToObj(thread -> thread < own.size() ? "visit() " + own.get(thread) : "visit()")
                .map(calls -> calls + " visit()".repeat(4 - calls.split(" ", -1).length))
                .collect(Collectors.joining(" | "));
    }

    Result explore(boolean fixed, Memory model) {
        return explore(fixed, model, threads);
    }

    Result explore(boolean fixed, Memory model, String calls) {
        Setup setup = new Setup(
                List.of(faulty.getClassLoader()),
                CallParser.constructor(type(fixed).getName(), List.of()),
                null,
                before.isEmpty() ? List.of() : CallParser.calls(before),
                Map.of());
        Question question = new Question(Progress.NONE, false, false);
        return Explorer.create().explore(ClassCheck.of("", setup, CallParser.threads(calls), question), model, null);
    }
}
