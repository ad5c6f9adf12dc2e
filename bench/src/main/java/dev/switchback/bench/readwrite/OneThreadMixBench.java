package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;

/** One thread reads and writes. */
@Comparison(title = "Read-write lock: one write in so many operations, on one thread", baseline = "reentrant")
public class OneThreadMixBench extends Mix {}
