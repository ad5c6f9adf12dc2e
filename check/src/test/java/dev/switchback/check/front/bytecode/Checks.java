package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.SequentialRuns;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import dev.switchback.check.front.bytecode.vm.Restart;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Short ways to put a question to the front end, in the command line's words. */
final class Checks {
    static final String CONCURRENT = "java.util.concurrent.";
    static final Question PLAIN = new Question(Progress.NONE, false, false);
    static final Explorer EXPLORER = Explorer.create().maxTime(Duration.ofMinutes(2));

    private Checks() {}

    static Setup setup(String type, String before) {
        return new Setup(
                List.of(Checks.class.getClassLoader()),
                CallParser.constructor(type, List.of()),
                null,
                before == null ? List.of() : CallParser.calls(before),
                Map.of());
    }

    static ClassCheck subject(String type, String before, String threads) {
        return ClassCheck.of("", setup(type, before), CallParser.threads(threads), PLAIN);
    }

    static Result verify(String type, String before, String threads, Memory memory) {
        return EXPLORER.explore(subject(type, before, threads), memory, null);
    }

    static Result verify(Class<?> type, String threads) {
        return verify(type.getName(), null, threads, Memory.SC);
    }

    /** The verdict, or the kind of violation. */
    static String outcome(Result result) {
        return result.violation().map(Violation::name).orElse(result.verdict().name());
    }

    /** What the first call returns when it runs alone. */
    static String response(Setup setup, String call) {
        Variant variant = Variant.USUAL;
        while (true) {
            try {
                return response(new Fixture(setup, variant, List.of(), () -> {}), call);
            } catch (OtherVariant other) {
                variant = other.from(variant);
            }
        }
    }

    static String response(Fixture fixture, String call) {
        Watchdog watchdog = new Watchdog(Limits.DEFAULT, System.nanoTime(), (states, time) -> {});
        while (true) {
            try {
                GuestProgram program =
                        new GuestProgram(fixture, fixture.target(), CallParser.threads(call), false, false);
                return new SequentialRuns(program, watchdog)
                        .run(program.initial(), 0, (node, edge) -> {})
                        .response()
                        .toString();
            } catch (Restart again) {
                watchdog.tick();
            }
        }
    }
}
