/** jcstress tests of {@code BiasedLock}, whose policy is forced to grant at once. A lost wake-up shows as a time-out. */
@NullMarked
package dev.switchback.stress.lock;

import org.jspecify.annotations.NullMarked;
