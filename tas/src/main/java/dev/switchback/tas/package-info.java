/** Test-and-set: its stages, their one-shot chains, and the resettable object. */
@NullMarked
package dev.switchback.tas;

import org.jspecify.annotations.NullMarked;
