/** Atom and Replicated on real threads. */
@NullMarked
package dev.switchback.stress.universal;

import org.jspecify.annotations.NullMarked;
