package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;

/** One thread reads. */
@Comparison(title = "Read-write lock: one reader", baseline = "reentrant")
public class OneReaderBench extends ReadsWithLimits {}
