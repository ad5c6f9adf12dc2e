package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A second opinion, on real JDK collections. Every second update makes a checkpoint. */
@Tag("lincheck")
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
public class LincheckTest {
    private static final int SCALE = Boolean.getBoolean("switchback.long") ? 20 : 1;
    private static final Options SMALL = Options.defaults().withCallers(3).withLogLimit(2);

    public static class ReplicatedQueue {
        final Replicated<Queue<Integer>> queue;

        public ReplicatedQueue() {
            this(Chain.biased());
        }

        ReplicatedQueue(Chain chain) {
            queue = Replicated.of(new ArrayDeque<>(), ArrayDeque::new, SMALL.withChain(chain));
        }

        @Operation
        public boolean offer(int element) {
            return queue.apply(all -> all.offer(element));
        }

        @Operation
        public Integer poll() {
            return queue.apply(Queue::poll);
        }

        @Operation
        public Integer peek() {
            return queue.read(Queue::peek);
        }
    }

    public static class PaperQueue extends ReplicatedQueue {
        public PaperQueue() {
            super(Chain.paper());
        }
    }

    /** The broken twin: it updates in a read, which no other replica hears of. */
    public static class UnloggedQueue {
        final Replicated<Queue<Integer>> queue = new ReplicatedQueue().queue;

        @Operation
        public int offerAndCount() {
            return queue.read(all -> all.offer(0) ? all.size() : 0);
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:2")
    public static class ReplicatedMap {
        final Replicated<TreeMap<Integer, Integer>> map = Replicated.of(new TreeMap<>(), TreeMap::new, SMALL);

        @Operation
        public Integer put(@Param(name = "key") int key, int value) {
            return map.apply(all -> all.put(key, value));
        }

        @Operation
        public Integer removeFirstOrThrow() {
            return map.apply(all -> all.remove(all.firstKey()));
        }

        @Operation
        public Integer get(@Param(name = "key") int key) {
            return map.read(all -> all.get(key));
        }
    }

    private static ModelCheckingOptions search() {
        return new ModelCheckingOptions()
                .threads(3)
                .actorsPerThread(2)
                .actorsBefore(1)
                .actorsAfter(2)
                .iterations(3 * SCALE)
                .invocationsPerIteration(100)
                .checkObstructionFreedom(true)
                // The back-off is a counted loop, which Lincheck takes for a spin lock.
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(Machine.class.getName())
                        .methods("backOff")
                        .ignore())
                .minimizeFailedScenario(false);
    }

    private static StressOptions stress() {
        return new StressOptions()
                .threads(2)
                .actorsPerThread(4)
                .iterations(3 * SCALE)
                .invocationsPerIteration(300);
    }

    @Test
    void queueIsLinearizableAndNeverBlocks() {
        search().check(ReplicatedQueue.class);
        stress().check(ReplicatedQueue.class);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void queueOnTheRegisterStagesIsLinearizableAndNeverBlocks() {
        search().actorsPerThread(1).actorsBefore(0).iterations(SCALE).check(PaperQueue.class);
        stress().check(PaperQueue.class);
    }

    @Test
    void mapIsLinearizableAndNeverBlocks() {
        search().check(ReplicatedMap.class);
        stress().check(ReplicatedMap.class);
    }

    @Test
    void anUpdateOutsideTheLogIsCaught() {
        assertThatThrownBy(() -> search().check(UnloggedQueue.class)).hasMessageContaining("Invalid execution results");
    }
}
