/** Runs the JMH benchmarks in the packages below, and sets each result against its peer. */
@NullMarked
package dev.switchback.bench;

import org.jspecify.annotations.NullMarked;
