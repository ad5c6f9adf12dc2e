/** {@link dev.switchback.lock.BiasedLock}, a replacement for {@code ReentrantLock} where one thread dominates. */
@NullMarked
package dev.switchback.lock;

import org.jspecify.annotations.NullMarked;
