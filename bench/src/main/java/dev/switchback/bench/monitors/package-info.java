/** Unchanged libraries, timed with and without a bias for {@code synchronized}. */
@NullMarked
package dev.switchback.bench.monitors;

import org.jspecify.annotations.NullMarked;
