package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.bench.VirtualThreads;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** Eight threads read. */
@Comparison(title = "Read-write lock: eight readers", baseline = "reentrant")
@Threads(8)
public class EightReadersBench extends Reads {}
