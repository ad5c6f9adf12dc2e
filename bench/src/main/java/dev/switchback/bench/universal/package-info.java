/** Atom and Replicated beside the JDK and JCTools. */
@NullMarked
package dev.switchback.bench.universal;

import org.jspecify.annotations.NullMarked;
