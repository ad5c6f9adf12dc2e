package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Param;

/** The pattern that made HotSpot's biased locking revoke in bulk. */
@Comparison(title = "Many locks, each used and then once by another thread", baseline = "reentrantLock")
public class ManyLocksBench extends ShortLivedLocks {
    @Param({"100", "5000", "20000"})
    public int uses;

    @Override
    int uses() {
        return uses;
    }
}
