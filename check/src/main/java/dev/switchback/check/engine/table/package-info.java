/** Compact collections of ints, in which the search keeps its states. */
@NullMarked
package dev.switchback.check.engine.table;

import org.jspecify.annotations.NullMarked;
