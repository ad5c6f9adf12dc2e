/**
 * The front end for code on registers. A process is a deterministic function of the results of its steps, so its
 * behaviour is a graph, which is learned by running the real code. {@code RegisterCheck} is the way in.
 */
@NullMarked
package dev.switchback.check.front.register;

import org.jspecify.annotations.NullMarked;
