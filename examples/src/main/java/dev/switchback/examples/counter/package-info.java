/** A fetch-and-increment counter as a chain of two stages. The tutorial builds it. */
@NullMarked
package dev.switchback.examples.counter;

import org.jspecify.annotations.NullMarked;
