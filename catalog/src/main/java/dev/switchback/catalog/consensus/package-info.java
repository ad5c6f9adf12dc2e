/** Scenarios for the consensus stages and their chains. */
@NullMarked
package dev.switchback.catalog.consensus;

import org.jspecify.annotations.NullMarked;
