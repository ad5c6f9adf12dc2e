/** Shared memory and the surroundings of an algorithm, in a form that the explorer can see. */
@NullMarked
package dev.switchback.register;

import org.jspecify.annotations.NullMarked;
