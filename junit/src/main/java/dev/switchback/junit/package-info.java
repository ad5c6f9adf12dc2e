/** {@link dev.switchback.junit.Explore}, which runs a JUnit 5 test on every schedule. */
@NullMarked
package dev.switchback.junit;

import org.jspecify.annotations.NullMarked;
