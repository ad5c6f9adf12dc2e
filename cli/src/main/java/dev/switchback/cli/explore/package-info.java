/** The commands that run the explorer: verify, list and cost. */
@NullMarked
package dev.switchback.cli.explore;

import org.jspecify.annotations.NullMarked;
