/** jcstress tests of {@code dev.switchback.tas}, and their weakened twins. */
@NullMarked
package dev.switchback.stress.tas;

import org.jspecify.annotations.NullMarked;
