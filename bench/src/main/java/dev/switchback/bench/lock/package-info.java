/** {@code BiasedLock} against the JDK's locks. Every score counts acquisitions. */
@NullMarked
package dev.switchback.bench.lock;

import org.jspecify.annotations.NullMarked;
