/** jcstress tests of {@code dev.switchback.consensus}, and their weakened twins. */
@NullMarked
package dev.switchback.stress.consensus;

import org.jspecify.annotations.NullMarked;
