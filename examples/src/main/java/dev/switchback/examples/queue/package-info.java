/** Two queues that are a plain ring while one thread uses them. */
@NullMarked
package dev.switchback.examples.queue;

import org.jspecify.annotations.NullMarked;
