/** Looks inside the objects of the code under test. */
@NullMarked
package dev.switchback.check.engine.contents;

import org.jspecify.annotations.NullMarked;
