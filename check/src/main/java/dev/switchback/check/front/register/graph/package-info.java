/** Each process's behaviour as a graph of steps, and the symbols for the values and registers in it. */
@NullMarked
package dev.switchback.check.front.register.graph;

import org.jspecify.annotations.NullMarked;
