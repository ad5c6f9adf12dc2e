/** Checks ordinary compiled classes from a test. Start at {@link dev.switchback.check.classes.ClassScenario}. */
@NullMarked
package dev.switchback.check.classes;

import org.jspecify.annotations.NullMarked;
