package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.bias.FenceBackend;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.HeavyFence;
import dev.switchback.bias.platform.Host;
import java.lang.reflect.Field;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Puts a make-believe kernel under the JVM's own fence. The tests of the fence cover a real refusal. */
class MembarrierRefusalTest implements Host {
    private final Actor owner = new Actor("owner");
    private final Actor visitor = new Actor("visitor");
    private volatile boolean refuses;
    private Object fence;
    private Field choice;
    private Object realChoice;

    @BeforeEach
    void rememberTheFence() throws ReflectiveOperationException {
        Field heavy = Fences.class.getDeclaredField("HEAVY");
        heavy.setAccessible(true);
        fence = heavy.get(null);
        choice = HeavyFence.class.getDeclaredField("choice");
        choice.setAccessible(true);
        FenceBackend settled = AsymmetricFence.backend();
        realChoice = choice.get(fence);
        assumeTrue(settled != FenceBackend.SYMMETRIC);
    }

    @AfterEach
    void restoreTheFence() throws IllegalAccessException {
        choice.set(fence, realChoice);
        owner.close();
        visitor.close();
    }

    @Test
    void lockWorksIfTheKernelRefusesAtTheStart() throws IllegalAccessException {
        refuses = true;
        choice.set(fence, new HeavyFence("membarrier", this).settle());
        handOver(Start.biasedTo(owner), FenceBackend.SAFEPOINT);
    }

    @Test
    void biasFromBeforeALateRefusalIsStillRevoked() throws IllegalAccessException {
        choice.set(fence, new HeavyFence("membarrier", this).settle());
        BiasedLock earlier = Start.biasedTo(owner);
        handOver(Start.biasedTo(owner), FenceBackend.MEMBARRIER);
        refuses = true;
        handOver(earlier, FenceBackend.SAFEPOINT);
        handOver(Start.biasedTo(owner), FenceBackend.SAFEPOINT);
    }

    private void handOver(BiasedLock lock, FenceBackend expected) {
        owner.run(lock::lock);
        Future<Boolean> waiter = visitor.start(lock::lock);
        Actor.until("the visitor has parked", visitor::isParkedOnLock);
        owner.run(lock::unlock);
        Actor.result(waiter);
        assertThat(lock.getOwner()).isSameAs(visitor.thread);
        assertThat(lock.statistics().heavyFences()).isOne();
        assertThat(AsymmetricFence.backend()).isEqualTo(expected);
    }

    @Override
    public boolean hasSafepoints() {
        return true;
    }

    @Override
    public boolean hasNativeAccess() {
        return true;
    }

    @Override
    public IntUnaryOperator linkMembarrier() {
        return command -> refuses ? -1 : command == 0 ? Integer.MAX_VALUE : 0;
    }

    @Override
    public Runnable loadSafepoint() {
        throw new AssertionError("the JVM's own fence has its safepoint");
    }
}
