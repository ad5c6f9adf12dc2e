/** The explorer timed beside the Spin model checker. */
@NullMarked
package dev.switchback.bench.tasks;

import org.jspecify.annotations.NullMarked;
