package consumer;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.bias.AsymmetricFence;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.consensus.Consensus;
import dev.switchback.lock.BiasedLock;
import dev.switchback.modules.ProcessPool;
import dev.switchback.objects.BiasedCounter;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Replicated;
import java.lang.invoke.MethodHandles;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Uses every published module once, and chains and checks a stage of its own. */
public final class Consumer {
    /** Answers from a register once a decision has been put there. */
    private static final class Cache implements Abortable<String, String, String> {
        static final RefRegister<Cache, String> DECISION =
                RefRegister.of(MethodHandles.lookup(), Cache.class, "decision");

        private String decision;

        Cache() {
            Environment.created(this);
        }

        @Override
        public Outcome<String, String> invoke(int process, String request, String inherited) {
            String known = DECISION.getAcquire(this);
            return known == null ? Outcome.abort(request) : Outcome.commit(known);
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    private Consumer() {}

    private static WaitFree<String, String, String> cachedConsensus() {
        Cache cache = new Cache();
        WaitFree<String, String, String> consensus = Consensus.chain(2);
        return cache.orElse((process, request, inherited) -> {
            String decided = consensus.apply(process, request, inherited);
            Cache.DECISION.setRelease(cache, decided);
            return decided;
        });
    }

    public static void main(String[] arguments) {
        try (ProcessPool.Lease lease = new ProcessPool(2).lease()) {
            require(cachedConsensus().apply(lease.process(), "first").equals("first"));
        }

        BiasedLock lock = BiasedLock.biasedToCurrentThread();
        require(CompletableFuture.supplyAsync(lock::tryLock).join() && !lock.tryLock());

        BiasedCounter counter = new BiasedCounter(1);
        require(CompletableFuture.supplyAsync(counter::incrementAndGet).join() == counter.get());

        ResettableTestAndSet flag = ResettableTestAndSet.biased();
        require(flag.testAndSet() && !flag.testAndSet());
        require(Atom.of(1).updateAndGet(number -> number + 1) == 2);
        Replicated<TreeMap<String, Integer>> map = Replicated.of(new TreeMap<>(), TreeMap::new);
        map.update(state -> state.put("key", 1));
        require(map.read(TreeMap::size) == 1);

        Scenario.ofStage("cached", 2, Consumer::cachedConsensus, process -> "value " + process)
                .linearizable("", (String decided, String proposal) -> {
                    String decision = decided.isEmpty() ? proposal : decided;
                    return new Effect<>(decision, decision);
                })
                .check();
        System.out.println("works, with the fence " + AsymmetricFence.backend());
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new AssertionError();
        }
    }
}
