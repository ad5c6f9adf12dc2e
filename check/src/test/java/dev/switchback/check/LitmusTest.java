package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The classic shapes of x86-TSO. Processes are separated by a slash. {@code x=1} is a release write, {@code x!1} a
 * volatile one, {@code x~1} a swap whose result is dropped, and {@code x} a read. The outcome lists each process's reads.
 */
class LitmusTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
                    store buffering                        | x=1 y / y=1 x                     | 0/0     | TSO
                    store buffering, one reads             | x=1 y / y=1 x                     | 0/1     | SC
                    store buffering, both fenced           | x=1 fence y / y=1 fence x         | 0/0     | never
                    store buffering, one fenced            | x=1 fence y / y=1 x               | 0/0     | TSO
                    store buffering, volatile              | x!1 y / y!1 x                     | 0/0     | never
                    store buffering, swaps                 | x~1 y / y~1 x                     | 0/0     | never
                    a swap drains earlier stores           | x=1 z~1 y / y=1 z~2 x             | 0/0     | never
                    store buffering, three ways            | x=1 y / y=1 z / z=1 x             | 0/0/0   | TSO
                    asymmetric fence                       | x=1 y / y=1 heavy x               | 0/0     | never
                    heavy fence too early                  | x=1 y / heavy y=1 x               | 0/0     | TSO
                    heavy fence too late                   | x=1 y / y=1 x heavy               | 0/0     | TSO
                    a store issued after a heavy fence     | z!1 x=1 y / z heavy y!1 x         | 0/10    | TSO
                    heavy fence against two owners         | x=1 z / y=1 z / z=1 heavy x y     | 0/0/10  | never
                    forwarding from one's own buffer       | x=1 x y / y=1 y x                 | 10/10   | TSO
                    one's own store is always seen         | x=1 x=2 x / x                     | 1/0     | never
                    message passing                        | x=1 y=1 / y x                     | /10     | never
                    message passing, in time               | x=1 y=1 / y x                     | /11     | SC
                    load buffering                         | x y=1 / y x=1                     | 1/1     | never
                    write-to-read causality                | x=1 / x y=1 / y x                 | /1/10   | never
                    read-to-write causality                | x=1 / x y / y=1 x                 | /10/0   | TSO
                    independent reads of independent writes| x=1 / y=1 / x y / y x             | //10/10 | never
                    coherence of reads                     | x=1 x=2 / x x                     | /21     | never
                    one order of writes to a register      | x=1 / x=2 / x x / x x             | //12/21 | never
                    each sees only the other's store       | x=1 x / x=2 x                     | 2/1     | never
                    forwarding, then overwriting           | x=1 x y / y=2 x=2 / x x           | 10//21  | TSO
                    """)
    void anOutcomeIsAllowedExactlyWhereTheModelSays(String name, String program, String outcome, String allowedFrom) {
        assertThat(outcomes(program, Memory.SC).contains(outcome)).as("SC").isEqualTo(allowedFrom.equals("SC"));
        assertThat(outcomes(program, Memory.TSO).contains(outcome)).as("TSO").isEqualTo(!allowedFrom.equals("never"));
        assertThat(outcomes(program, Memory.JAVA)).as("JAVA").containsAll(outcomes(program, Memory.TSO));
    }

    private static Set<String> outcomes(String program, Memory memory) {
        String[] scripts = program.split("/", -1);
        Scenario<Shared> scenario = Shared.scenario(
                scripts.length, (shared, caller) -> caller.call("run", () -> run(scripts[caller.id()], shared)));
        return scenario.memory(memory).countingOutcomes().check().outcomes().orElseThrow().stream()
                .filter(outcome -> outcome.stream().noneMatch(List::isEmpty))
                .map(outcome ->
                        outcome.stream().map(reads -> (String) reads.get(0)).collect(Collectors.joining("/")))
                .collect(Collectors.toSet());
    }

    private static String run(String script, Shared shared) {
        List<String> reads = new ArrayList<>();
        for (String word : script.strip().split(" ", -1)) {
            if (word.equals("fence")) {
                Environment.fullFence();
            } else if (word.equals("heavy")) {
                Shared.heavyFence();
            } else {
                IntRegister<Shared> register = Shared.INTS.get(word.charAt(0) - 'x');
                switch (word.length() == 1 ? '?' : word.charAt(1)) {
                    case '=' -> register.setRelease(shared, word.charAt(2) - '0');
                    case '!' -> register.setVolatile(shared, word.charAt(2) - '0');
                    case '~' -> register.getAndSet(shared, word.charAt(2) - '0');
                    default -> reads.add(String.valueOf(register.getAcquire(shared)));
                }
            }
        }
        return String.join("", reads);
    }
}
