/** The tour: every object on real threads, checked and roughly timed. */
@NullMarked
package dev.switchback.cli.tour;

import org.jspecify.annotations.NullMarked;
