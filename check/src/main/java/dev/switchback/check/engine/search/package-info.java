/** The one search, over any program, memory model and properties; and what shortens and replays its findings. */
@NullMarked
package dev.switchback.check.engine.search;

import org.jspecify.annotations.NullMarked;
