/** Classes with plain {@code synchronized}, which run as the agent rewrites them. */
@NullMarked
package dev.switchback.stress.monitor;

import org.jspecify.annotations.NullMarked;
