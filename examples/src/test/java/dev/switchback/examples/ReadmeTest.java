package dev.switchback.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.WaitFree;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.BiasedReadWriteLock;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The code that the README shows. */
class ReadmeTest {
    private final Lock lock = new BiasedLock(); // was: new ReentrantLock()
    private final ReadWriteLock routes = new BiasedReadWriteLock(); // was: new ReentrantReadWriteLock()

    @Test
    void theLockIsALock() {
        assertThat(lock.tryLock()).isTrue();
        lock.unlock();
    }

    @Test
    void theChainDecidesAndIsLinearizable() {
        Supplier<WaitFree<String, String, String>> election = () -> new SplitConsensus<String>() // cheapest first
                .then(new AbortableBakery<>(2)) // takes over if calls overlap
                .orElse(new CasConsensus<>()); // cannot abort
        String leader = election.get().apply(0, "me");

        Scenario.ofStage("election", 2, election, process -> "node " + process)
                .linearizable("", (String elected, String candidate) -> {
                    String winner = elected.isEmpty() ? candidate : elected;
                    return new Effect<>(winner, winner);
                })
                .check(); // tries every schedule, and throws a counterexample if one is wrong
        assertThat(leader).isEqualTo("me");
    }

    @Test
    void aReaderKeepsAWriterOut() {
        routes.readLock().lock();
        try {
            assertThat(routes.writeLock().tryLock()).isFalse();
        } finally {
            routes.readLock().unlock();
        }
    }
}
