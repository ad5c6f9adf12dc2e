/**
 * Compiled classes as a program for the search.
 *
 * <p>A thread is a function of the values that it reads, so its behaviour is a {@code ThreadGraph}. The interpreter runs
 * once for each edge. A state of the program is a node for each thread, and the {@code Writes} that are still reachable.
 */
@NullMarked
package dev.switchback.check.front.bytecode.program;

import org.jspecify.annotations.NullMarked;
