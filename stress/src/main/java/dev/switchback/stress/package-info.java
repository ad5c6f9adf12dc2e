/** Runs the jcstress tests in the packages below, and judges the run. */
@NullMarked
package dev.switchback.stress;

import org.jspecify.annotations.NullMarked;
