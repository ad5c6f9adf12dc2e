/** Benchmarks of test-and-set and of chains. */
@NullMarked
package dev.switchback.bench.tas;

import org.jspecify.annotations.NullMarked;
