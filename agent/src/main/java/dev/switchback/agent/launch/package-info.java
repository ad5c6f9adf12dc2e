/** Turns a choice of classes into files that a JVM can be started with. */
@NullMarked
package dev.switchback.agent.launch;

import org.jspecify.annotations.NullMarked;
