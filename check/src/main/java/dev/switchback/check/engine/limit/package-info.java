/** What ends a search without a verdict: limits on states, time and memory, and code that has stopped taking steps. */
@NullMarked
package dev.switchback.check.engine.limit;

import org.jspecify.annotations.NullMarked;
