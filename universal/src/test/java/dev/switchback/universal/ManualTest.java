package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.WaitFree;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import java.util.ArrayDeque;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Runs what docs/universal.md shows. */
class ManualTest {
    @Test
    void atom() {
        Atom<Integer> stock = Atom.of(10);
        stock.updateAndGet(n -> n + 5);
        boolean sold = stock.modify(n -> n >= 3 ? new Update<>(n - 3, true) : new Update<>(n, false));

        assertThat(sold).isTrue();
        assertThat(stock.get()).isEqualTo(12);
    }

    @Test
    void replicated() {
        Replicated<TreeMap<String, Integer>> scores = Replicated.of(new TreeMap<>(), TreeMap::new);
        int total = scores.apply(map -> map.merge("red", 3, Integer::sum));
        String first = scores.read(TreeMap::firstKey);

        assertThat(total).isEqualTo(3);
        assertThat(first).isEqualTo("red");
    }

    @Test
    void options() {
        Options options = Options.defaults().withChain(Chain.cas()).withCallers(32);
        Replicated<ArrayDeque<String>> jobs = Replicated.of(new ArrayDeque<>(), ArrayDeque::new, options);

        jobs.update(all -> all.add("job"));
        assertThat(jobs.<String>apply(ArrayDeque::poll)).isEqualTo("job");
    }

    @Test
    void stages() {
        WaitFree<String, History<String>, History<String>> order = new BiasedAbstract<String>()
                .then(new ConsensusAbstract<>(4, SplitConsensus::new))
                .orElse(Abstracts.waitFree(4, CasConsensus::new));
        int place = order.apply(0, "job 17").upTo("job 17").size();

        assertThat(place).isEqualTo(1);
    }
}
