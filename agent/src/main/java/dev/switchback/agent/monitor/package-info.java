/** The bias in front of an object's monitor: what rewritten code calls. */
@NullMarked
package dev.switchback.agent.monitor;

import org.jspecify.annotations.NullMarked;
