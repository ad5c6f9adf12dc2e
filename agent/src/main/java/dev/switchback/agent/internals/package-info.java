/** Declarations of what the run time uses inside {@code java.base}. None of these runs: the patch links the real ones. */
@NullMarked
package dev.switchback.agent.internals;

import org.jspecify.annotations.NullMarked;
