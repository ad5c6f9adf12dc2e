/** Counts monitor entries and a program's progress while it is profiled. */
@NullMarked
package dev.switchback.agent.census;

import org.jspecify.annotations.NullMarked;
