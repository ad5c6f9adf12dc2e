/** jcstress tests of {@code dev.switchback.bias}, and their weakened twins. */
@NullMarked
package dev.switchback.stress.bias;

import org.jspecify.annotations.NullMarked;
