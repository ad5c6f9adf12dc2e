/** One class before and after its move from {@code synchronized} to {@code BiasedLock}. */
@NullMarked
package dev.switchback.examples.buffer;

import org.jspecify.annotations.NullMarked;
