/** Scenarios for the Abstract stages, their chains, Atom and Replicated. */
@NullMarked
package dev.switchback.catalog.universal;

import org.jspecify.annotations.NullMarked;
