/** How long the explorer takes, as a user meets it. */
@NullMarked
package dev.switchback.bench.explore;

import org.jspecify.annotations.NullMarked;
