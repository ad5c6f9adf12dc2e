package dev.switchback.tas;

import dev.switchback.Processes;
import dev.switchback.WaitFree;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * One-shot test-and-set in one atomic swap: the paper's A2, which ends a chain. A swap has consensus number 2, so a
 * chain that ends here needs nothing stronger than the object it implements. Any process number from 0 will do.
 */
public final class HardwareTestAndSet implements WaitFree<Attempt, Boolean, Standing> {
    private static final IntRegister<HardwareTestAndSet> FLAG =
            IntRegister.of(MethodHandles.lookup(), HardwareTestAndSet.class, "flag");

    /** An int, since not every JIT has an instruction to swap a boolean, and would loop on compare-and-set. */
    @SuppressWarnings("unused")
    private int flag;

    /** Makes a stage that nobody has won. */
    public HardwareTestAndSet() {
        Environment.created(this);
    }

    @Override
    public Boolean apply(int process, Attempt request, @Nullable Standing inherited) {
        Processes.check(process, capacity());
        return inherited != Standing.LOST && FLAG.getAndSet(this, 1) == 0;
    }
}
