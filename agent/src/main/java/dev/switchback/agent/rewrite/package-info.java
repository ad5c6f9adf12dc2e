/** Rewrites a class file so that it takes and respects the bias. */
@NullMarked
package dev.switchback.agent.rewrite;

import org.jspecify.annotations.NullMarked;
