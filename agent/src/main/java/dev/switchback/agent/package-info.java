/** Bias for {@code synchronized}, in programs that nobody changes. */
@NullMarked
package dev.switchback.agent;

import org.jspecify.annotations.NullMarked;
