/**
 * Memory models: what a read may return, and when a write reaches the others.
 *
 * <p>The program owns the {@link dev.switchback.check.engine.memory.Heap}, which has the newest value of each location.
 * A model keeps only what departs from that: nothing under sequential consistency, and the store buffers under TSO.
 * Locations and values are the program's own ints, and mean nothing here. A location is never negative.
 */
@NullMarked
package dev.switchback.check.engine.memory;

import org.jspecify.annotations.NullMarked;
