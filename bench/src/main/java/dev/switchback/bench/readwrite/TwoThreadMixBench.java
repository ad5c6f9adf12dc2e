package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Two threads read and write. */
@Comparison(title = "Read-write lock: one write in so many operations, on two threads", baseline = "reentrant")
@Threads(2)
public class TwoThreadMixBench extends Mix {}
