package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Two threads read. */
@Comparison(title = "Read-write lock: two readers", baseline = "reentrant")
@Threads(2)
public class TwoReadersBench extends ReadsWithLimits {}
