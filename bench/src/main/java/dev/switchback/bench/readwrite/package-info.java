/** {@code BiasedReadWriteLock} against the JDK's read-write locks. */
@NullMarked
package dev.switchback.bench.readwrite;

import org.jspecify.annotations.NullMarked;
