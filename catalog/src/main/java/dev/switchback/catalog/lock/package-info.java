/** Scenarios for {@code BiasedLock}. */
@NullMarked
package dev.switchback.catalog.lock;

import org.jspecify.annotations.NullMarked;
