package dev.switchback.tas;

import dev.switchback.WaitFree;

/**
 * Ready one-shot test-and-set chains, each linearizable and wait-free. Of all calls on a chain, one answers true. The
 * stages go by the calling thread, so every caller may pass process number 0.
 *
 * <pre>{@code
 * WaitFree<Attempt, Boolean, Standing> first = TestAndSet.registers();
 * if (first.apply(0, Attempt.TEST_AND_SET)) { ... }
 * }</pre>
 */
public final class TestAndSet {
    private TestAndSet() {}

    /**
     * Makes the paper's chain, which uses only registers until there is step contention.
     *
     * @return {@link RegisterTestAndSet}, then {@link HardwareTestAndSet}
     */
    public static WaitFree<Attempt, Boolean, Standing> registers() {
        return new RegisterTestAndSet().orElse(new HardwareTestAndSet());
    }

    /**
     * Makes the chain in which a caller uses only registers unless it meets step contention itself.
     *
     * @return {@link RegisterTestAndSet#soloFast()}, then {@link HardwareTestAndSet}
     */
    public static WaitFree<Attempt, Boolean, Standing> soloFast() {
        return RegisterTestAndSet.soloFast().orElse(new HardwareTestAndSet());
    }

    /**
     * Makes the chain that the calling thread wins without a fence on x86, unless another calls first.
     *
     * @return {@link BiasedTestAndSet}, then {@link HardwareTestAndSet}
     */
    public static WaitFree<Attempt, Boolean, Standing> biased() {
        return new BiasedTestAndSet().orElse(new HardwareTestAndSet());
    }
}
