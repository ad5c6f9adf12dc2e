/** Operations that are both counted by the explorer and timed. */
@NullMarked
package dev.switchback.bench.fences;

import org.jspecify.annotations.NullMarked;
