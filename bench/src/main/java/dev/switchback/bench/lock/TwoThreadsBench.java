package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Constant contention, with at most one thread parked. */
@Comparison(title = "Two threads contend for a lock", baseline = "reentrantLock")
@Threads(2)
public class TwoThreadsBench extends Contention {}
