package dev.switchback.catalog.faults;

import dev.switchback.check.Violation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/** Puts one class to one checker, in a JVM of its own. The last line of the output is the answer. */
final class OneCheck {
    private static final Pattern CALL = Pattern.compile("(\\w+)\\((\\d*)\\)");

    private OneCheck() {}

    /** Takes the checker, the fault, and whether it is {@code faulty}, {@code padded} or {@code fixed}. */
    public static void main(String[] arguments) throws NoSuchMethodException {
        KnownFault fault = KnownFault.valueOf(arguments[1]);
        boolean fixed = arguments[2].equals("fixed");
        String threads = arguments[2].equals("padded") ? fault.padded() : fault.threads;
        System.out.println(
                arguments[0].equals("lincheck")
                        ? lincheck(fault, fixed, threads)
                        : fault.explore(fixed, fault.memory, threads)
                                .verdict()
                                .name()
                                .toLowerCase(Locale.ROOT));
    }

    /** Lincheck's model checker on just this scenario, with its default number of schedules. */
    private static String lincheck(KnownFault fault, boolean fixed, String scenario) throws NoSuchMethodException {
        Class<?> type = fault.type(fixed);
        List<List<Actor>> threads = new ArrayList<>();
        for (String calls : scenario.split("\\|", -1)) {
            threads.add(actors(type, calls));
        }
        ModelCheckingOptions options = new ModelCheckingOptions()
                .iterations(0)
                .minimizeFailedScenario(false)
                .addCustomScenario(new ExecutionScenario(actors(type, fault.before), threads, List.of(), null));
        if (fault.violation == Violation.DEADLOCK) {
            options.verifier(EpsilonVerifier.class); // its sequential runs would block
        }
        try {
            options.check(type);
            return "no fault found";
        } catch (LincheckAssertionError found) {
            return "violated";
        }
    }

    private static List<Actor> actors(Class<?> type, String calls) throws NoSuchMethodException {
        List<Actor> actors = new ArrayList<>();
        for (MatchResult call : CALL.matcher(calls).results().toList()) {
            boolean bare = call.group(2).isEmpty();
            Method method = bare ? type.getMethod(call.group(1)) : type.getMethod(call.group(1), int.class);
            actors.add(new Actor(method, bare ? List.of() : List.of(Integer.valueOf(call.group(2)))));
        }
        return actors;
    }
}
