/** The commands that give a bias to {@code synchronized} in programs that nobody changes. */
@NullMarked
package dev.switchback.cli.monitors;

import org.jspecify.annotations.NullMarked;
