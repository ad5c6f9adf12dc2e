/** Scenarios for the test-and-set stages, their chains and the resettable object. */
@NullMarked
package dev.switchback.catalog.tas;

import org.jspecify.annotations.NullMarked;
