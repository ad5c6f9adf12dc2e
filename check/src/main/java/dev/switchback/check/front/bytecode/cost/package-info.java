/** Counts what calls on compiled classes ask of shared memory: alone, and at worst over the graph of all states. */
@NullMarked
package dev.switchback.check.front.bytecode.cost;

import org.jspecify.annotations.NullMarked;
