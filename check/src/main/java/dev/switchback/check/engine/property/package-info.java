/** What must hold: properties of the calls and returns, progress conditions, and the faults that break them. */
@NullMarked
package dev.switchback.check.engine.property;

import org.jspecify.annotations.NullMarked;
