/** A map on a guarded {@code Switchback}. */
@NullMarked
package dev.switchback.examples.table;

import org.jspecify.annotations.NullMarked;
