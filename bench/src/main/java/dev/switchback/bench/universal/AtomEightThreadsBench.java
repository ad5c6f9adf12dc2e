package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import org.openjdk.jmh.annotations.Threads;

/** Eight threads update one counter without a pause. */
@Comparison(title = "Atom: eight threads", baseline = "atomicReference")
@Threads(8)
public class AtomEightThreadsBench extends AtomCounters {}
