/** A first-in, first-out queue as a chain of two stages. */
@NullMarked
package dev.switchback.examples.queue;

import org.jspecify.annotations.NullMarked;
