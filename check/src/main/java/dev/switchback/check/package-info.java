/**
 * Tries every schedule of real Java classes whose shared state is in registers. Describe a small test as a {@link
 * dev.switchback.check.Scenario}, then call its {@code check} method or hand it to an {@link
 * dev.switchback.check.Explorer}.
 */
@NullMarked
package dev.switchback.check;

import org.jspecify.annotations.NullMarked;
