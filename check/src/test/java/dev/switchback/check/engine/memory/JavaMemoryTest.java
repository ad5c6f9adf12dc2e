package dev.switchback.check.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classic shapes, in the notation of {@link Litmus}. An outcome without a colon is about the reads alone. */
class JavaMemoryTest {
    private static final List<String> MODES = List.of("plain", "opaque", "acquire", "volatile");

    private static boolean allows(String program, String outcome) {
        Set<String> outcomes = Litmus.parse(program).outcomes(new JavaMemory(null, UnaryOperator.identity()));
        return outcomes.stream().anyMatch(one -> one.equals(outcome) || one.startsWith(outcome + ":"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            message passing          | x=1 y=1 / y x             | /10     | acquire
            store buffering          | x=1 y / y=1 x             | 0/0     | volatile
            independent reads (IRIW) | x=1 / y=1 / x y / y x     | //10/10 | volatile
            write-to-read causality  | x=1 / x y=1 / y x         | /1/10   | acquire
            read-to-write causality  | x=1 / x y / y=1 x         | /10/0   | volatile
            a chain of three (ISA2)  | x=1 y=1 / y z=1 / z x     | /1/10   | acquire
            2+2W                     | x=1 y=2 / y=1 x=2         | /:110   | volatile
            R                        | x=1 y=1 / y=2 x           | /0:120  | volatile
            S                        | x=2 y=1 / y x=1           | /1:210  | acquire
            coherence of reads       | x=1 / x x                 | /10     | opaque
            one order of writes      | x=1 / x=2 / x x / x x     | //12/21 | opaque
            coherence of writes      | x=1 x=2                   | :100    | plain
            a read after a write     | x=1 x / x=2 x             | 2/1     | plain
            a write after a read     | x=1 / x x=2               | /1:100  | plain
            updates are atomic       | x~1 / x~2                 | 0/0     | plain
            """)
    void anOutcomeIsForbiddenFromTheModeThatTheModelSays(String name, String program, String outcome, String from) {
        for (String mode : MODES) {
            List<String> words = new ArrayList<>();
            for (String word : program.split(" ", -1)) {
                String read = List.of("pln:", "opq:", "acq:", "vol:").get(MODES.indexOf(mode));
                words.add(word.equals("/") ? word : (word.contains("=") ? read.replace("acq", "rel") : read) + word);
            }
            assertThat(allows(String.join(" ", words), outcome))
                    .as(mode)
                    .isEqualTo(MODES.indexOf(mode) < MODES.indexOf(from));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            MP, release alone            | x=1 rel:y=1 / y x                             | /10     | true
            MP, acquire alone            | x=1 y=1 / acq:y x                             | /10     | true
            MP, fences                   | pln:x=1 release pln:y=1 / pln:y acquire pln:x | /10     | false
            MP, the weakest fences       | x=1 storeStore y=1 / y loadLoad x             | /10     | false
            MP, the wrong way round      | x=1 acquire y=1 / y release x                 | /10     | true
            MP, fence and mode           | x=1 full y=1 / acq:y x                        | /10     | false
            SB, full fences              | x=1 full y / y=1 full x                       | 0/0     | false
            SB, one full fence           | x=1 full y / y=1 x                            | 0/0     | true
            SB, weaker fences            | x=1 release acquire y / y=1 release acquire x | 0/0     | true
            SB, a fence and volatiles    | x=1 full y / vol:y=1 vol:x                    | 0/0     | false
            SB, acquiring reads          | vol:x=1 acq:y / vol:y=1 acq:x                 | 0/0     | true
            SB, releasing writes         | rel:x=1 vol:y / rel:y=1 vol:x                 | 0/0     | true
            SB, forwarded                | rel:x=1 vol:x vol:y / rel:y=1 vol:y vol:x     | 10/10   | true
            SB, updates                  | vol:x~1 vol:y / vol:y~1 vol:x                 | 00/00   | false
            SB, heavy fence              | x=1 y / y=1 heavy x                           | 0/0     | false
            SB, heavy fence too early    | x=1 y / heavy y=1 x                           | 0/0     | true
            SB, heavy fence too late     | x=1 y / y=1 x heavy                           | 0/0     | true
            MP, heavy fence for a writer | x=1 y=1 / y heavy x                           | /10     | false
            MP, heavy fence for a reader | x=1 heavy y=1 / y x                           | /10     | false
            IRIW, full fences            | x=1 / y=1 / x full y / y full x               | //10/10 | false
            IRIW, acquire fences         | x=1 / y=1 / x acquire y / y acquire x         | //10/10 | true
            WRC, fences                  | x=1 / x release y=1 / y acquire x             | /1/10   | false
            WRC, store-store             | x=1 / x storeStore y=1 / y acquire x          | /1/10   | true
            WRC, acquire orders a write  | x=1 / acq:x y=1 / acq:y x                     | /1/10   | false
            2+2W, full fences            | x=1 full y=2 / y=1 full x=2                   | /:110   | false
            coherence, load-load         | pln:x=1 / pln:x loadLoad pln:x                | /10     | false
            release sequence, an update  | x=1 rel:y=1 / pln:y~2 / acq:y x               | /1/20   | false
            release sequence, a write    | x=1 rel:y=1 / y=2 / acq:y x                   | //20    | true
            release sequence, own write  | x=1 rel:y=1 y=2 / acq:y x                     | /20     | true
            release sequence, fences     | x=1 release y=1 / pln:y~2 / y acquire x       | /1/20   | false
            a volatile is no fence       | pln:x=1 vol:z=1 pln:y=1 / pln:y vol:z pln:x   | /100    | true
            a monitor is no fence        | x=1 enter exit y=1 / y enter exit x           | /10     | true
            a monitor, shared            | lock x=1 y=1 unlock / lock y x unlock         | /10     | false
            a volatile read may move up  | vol:y=1 full x=1 / vol:z x vol:y              | /010    | true
            a volatile write may sink    | vol:x=1 y=1 vol:z=1 / y full x                | /10     | true
            an update acquires by a read | acq:x~1 y=1 / acq:y x                         | 0/10    | true
            and so before a fence        | pln:x~1 acquire y=1 / acq:y x                 | 0/10    | true
            an update is no fence        | x=1 vol:z~1 y=1 / acq:y x                     | 0/10    | true
            a seqlock's writer           | vol:x~1 y=1 / vol:x y acquire vol:x           | 0/010   | true
            the same, with its fence     | vol:x~1 storeStore y=1 / vol:x y acquire vol:x | 0/010  | false
            two blocks are no fence      | enter pln:x=1 exit enter pln:y exit / enter pln:y=1 exit enter pln:x exit | 0/0 | true
            a plain read passes acquires | vol:x=1 full y=1 / vol:x pln:y vol:z vol:x    | /0100   | true
            but not an acquire fence     | vol:x=1 full y=1 / vol:x pln:y acquire vol:z vol:x | /0100 | false
            and one of its own variable  | rel:x=1 / pln:x acq:x                         | /10     | true
            left out: load buffering     | x y=1 / y x=1                                 | 1/1     | false
            left out: two volatiles sink | vol:x=1 vol:z=1 y=1 / y full x                | /10     | false
            """)
    void fencesAndMixedModesOrderWhatTheModelSays(String name, String program, String outcome, boolean allowed) {
        assertThat(allows(program, outcome)).isEqualTo(allowed);
    }
}
