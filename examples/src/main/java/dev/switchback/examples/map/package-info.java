/** A {@code TreeMap} that threads share without waiting for each other. */
@NullMarked
package dev.switchback.examples.map;

import org.jspecify.annotations.NullMarked;
