/** Tests as people write them, for the explorer: a {@code main} method, JUnit's and jcstress's. */
@NullMarked
package dev.switchback.check.front.bytecode.tests;

import org.jspecify.annotations.NullMarked;
