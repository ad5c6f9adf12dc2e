/** A fetch-and-increment counter, as a chain and as an object that comes back. The tutorial builds both. */
@NullMarked
package dev.switchback.examples.counter;

import org.jspecify.annotations.NullMarked;
