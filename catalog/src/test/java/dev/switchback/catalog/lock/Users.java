package dev.switchback.catalog.lock;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.program.Response;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.util.List;
import java.util.Map;

/** Explores a class that uses a lock, as both are compiled. One acquisition earns a bias. */
public record Users(Class<?> type, Map<String, Integer> settings) {
    static final Question NO_CALL_THROWS = new Question(Progress.NONE, false, false, new NoCallThrows(null));

    public Users(Class<?> type) {
        this(type, Map.of("bias.streak", 1));
    }

    /** In place of linearizability, since a call that awaits a condition overlaps the one that signals it. */
    private record NoCallThrows(Fault fault) implements Property {
        @Override
        public Property invoked(int process, Object request) {
            return this;
        }

        @Override
        public boolean ordersOperations() {
            return false;
        }

        @Override
        public Property returned(int process, Object response) {
            return ((Response) response).thrown()
                    ? new NoCallThrows(new Fault(Fault.Kind.EXCEPTION, process, "A call ends " + response + "."))
                    : this;
        }
    }

    public Result explore(ClassLoader loader, String before, String threads, Memory memory) {
        return explore(loader, before, threads, memory, NO_CALL_THROWS);
    }

    public Result linearizability(ClassLoader loader, String before, String threads, Memory memory) {
        return explore(loader, before, threads, memory, new Question(Progress.NONE, false, false));
    }

    Result explore(ClassLoader loader, String before, String threads, Memory memory, Question question) {
        return explore(Explorer.create(), loader, before, threads, memory, question);
    }

    Result explore(
            Explorer explorer, ClassLoader loader, String before, String threads, Memory memory, Question question) {
        Setup setup = new Setup(
                List.of(loader),
                CallParser.constructor(type.getName(), List.of()),
                null,
                before == null ? List.of() : CallParser.calls(before),
                settings);
        return explorer.explore(ClassCheck.of("", setup, CallParser.threads(threads), question), memory, null);
    }

    public void assertHolds(String before, String threads, Memory memory) {
        Result result = explore(type.getClassLoader(), before, threads, memory).assertHolds();
        System.out.printf(
                "%s: %,d states, %d s%n",
                threads, result.states(), result.elapsed().toSeconds());
    }
}
