/** A counter, a queue and a reference count that cost their usual thread no atomic instruction. */
@NullMarked
package dev.switchback.objects;

import org.jspecify.annotations.NullMarked;
