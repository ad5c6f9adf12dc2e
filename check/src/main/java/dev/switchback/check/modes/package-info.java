/** Finds the weakest access modes and fences with which some scenarios hold. It works with either front end. */
@NullMarked
package dev.switchback.check.modes;

import org.jspecify.annotations.NullMarked;
