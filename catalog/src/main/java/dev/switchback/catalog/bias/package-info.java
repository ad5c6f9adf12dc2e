/** Scenarios for {@code Switchback}. */
@NullMarked
package dev.switchback.catalog.bias;

import org.jspecify.annotations.NullMarked;
