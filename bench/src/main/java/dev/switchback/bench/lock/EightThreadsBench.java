package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Constant contention, with a queue of parked threads. */
@Comparison(title = "Eight threads contend for a lock", baseline = "reentrantLock")
@Threads(8)
public class EightThreadsBench extends Contention {}
