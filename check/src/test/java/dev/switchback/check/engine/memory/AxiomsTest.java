package dev.switchback.check.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.observe.Access.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares the view machine with {@link Axioms} and with the stronger models, on seeded random programs. */
@Tag("once")
class AxiomsTest {
    private static final int PROGRAMS = Boolean.getBoolean("switchback.long") ? 10_000 : 300;
    private static final List<String> FENCES = List.of("full", "acquire", "release", "loadLoad", "storeStore");

    /** Volatile reads can pass a plain read, so their gap need not fit an interleaving. Only the untimed axioms bound that. */
    private static final Pattern OVERTAKEN = Pattern.compile("pln:\\w (\\w+:\\w )*vol:\\w [^/]*(vol|full)");

    private static JavaMemory machine(UnaryOperator<Instruction> rewriting) {
        return new JavaMemory(null, rewriting);
    }

    private static Stream<String> programs(List<String> modes, List<String> others) {
        return IntStream.range(0, PROGRAMS)
                .mapToObj(seed -> program(new Random(seed * 0x9E3779B97F4A7C15L), modes, others));
    }

    private static Stream<String> programs() {
        return programs(List.of("pln", "opq", "sync", "vol", "vol"), FENCES);
    }

    /** Six or seven steps. A process mostly changes location from one access to the next, as in the classic shapes. */
    private static String program(Random random, List<String> modes, List<String> others) {
        int processes = 2 + random.nextInt(2);
        int locations = random.nextInt(4) == 0 ? 3 : 2;
        int[] written = new int[locations];
        List<String> scripts = new ArrayList<>();
        for (int process = 0, left = 7; process < processes; process++) {
            int steps = process == processes - 1 ? Math.min(4, left) : 6 / processes + random.nextInt(3) - 1;
            left -= steps;
            List<String> words = new ArrayList<>();
            for (int step = 0, location = random.nextInt(locations); step < steps; step++) {
                if (step > 0 && step < steps - 1 && random.nextBoolean()) {
                    words.add(others.get(random.nextInt(others.size())));
                    continue;
                }
                location = (location + (random.nextInt(5) == 0 ? 0 : 1)) % locations;
                int kind = random.nextInt(7);
                String mode = modes.get(random.nextInt(modes.size()))
                        .replace("sync", kind < 3 || (kind == 6 && random.nextBoolean()) ? "acq" : "rel");
                words.add(mode + ":" + (char) ('x' + location)
                        + (kind < 3 ? "" : (kind < 6 ? "=" : "~") + ++written[location]));
            }
            scripts.add(String.join(" ", words));
        }
        return String.join(" / ", scripts);
    }

    @Test
    void theMachineDoesExactlyWhatTheAxiomsAllow() {
        programs().forEach(text -> {
            Litmus program = Litmus.parse(text);
            Set<String> outcomes = program.outcomes(machine(UnaryOperator.identity()));
            if (OVERTAKEN.matcher(text).find()) {
                assertThat(outcomes).as(text).containsAll(Axioms.outcomes(program, true));
            } else {
                assertThat(outcomes).as(text).isEqualTo(Axioms.outcomes(program, true));
            }
            assertThat(outcomes).as(text).isSubsetOf(Axioms.outcomes(program, false));
        });
    }

    @Test
    void aMachineThatIsTooWeakOrTooStrongWouldBeFound() {
        for (Mode mode : List.of(Mode.OPAQUE, Mode.VOLATILE)) {
            JavaMemory broken = machine(asked -> asked.kind() == Instruction.Kind.READ
                    ? new Instruction(asked.kind(), mode, asked.location())
                    : asked);
            assertThat(programs()
                            .map(Litmus::parse)
                            .anyMatch(program -> !program.outcomes(broken).equals(Axioms.outcomes(program, true))))
                    .as("every read %s", mode)
                    .isTrue();
        }
    }

    @Test
    void itAllowsAllThatTsoDoes() {
        programs(List.of("opq", "sync", "vol"), List.of("full", "heavy", "release", "acquire", "lock unlock"))
                .forEach(text -> assertThat(Litmus.parse(text).outcomes(machine(UnaryOperator.identity())))
                        .as(text)
                        .containsAll(Litmus.parse(text).outcomes(TotalStoreOrder.INSTANCE)));
    }

    @Test
    void volatilesAndMonitorsAloneAreSequentiallyConsistent() {
        programs(List.of("vol"), List.of("lock unlock", "enter exit"))
                .forEach(text -> assertThat(Litmus.parse(text).outcomes(machine(UnaryOperator.identity())))
                        .as(text)
                        .isEqualTo(Litmus.parse(text).outcomes(SequentialConsistency.INSTANCE)));
    }
}
