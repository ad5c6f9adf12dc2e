package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Eight threads read. */
@Comparison(title = "Read-write lock: eight readers", baseline = "reentrant")
@Threads(8)
public class EightReadersBench extends Reads {}
