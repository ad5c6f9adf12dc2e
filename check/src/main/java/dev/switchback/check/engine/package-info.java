/**
 * The explorer's insides. Not part of the API.
 *
 * <p>A process is a deterministic function of the results of its steps, so its behaviour is a graph of {@code Node}s.
 * The {@code Learner} grows that graph on demand by running the real code: an {@code Actor} turns each register access
 * into a {@code Step}, and a {@code World} gives the run's objects names that mean the same in every run. The {@code
 * Machine} says how a {@code State} moves on, and the {@code Search} visits every state, mostly without running any code.
 *
 * <p>The graphs are tiny beside the states, so the search is repeated until a pass learns nothing new. Each pass rests on
 * an {@code Atlas} of the graphs so far, and on the {@code Futures} that it implies: those let the {@code Keys} merge
 * states and the {@code PartialOrder} leave moves out. {@code Symmetry} needs more: whole graphs, which the {@code
 * Closure} can learn where the processes exchange only a few constants.
 *
 * <p>A faulty schedule is shortened by the {@code Shrinker}, run once more in its true order by a {@code Reenactment},
 * and told by the {@code Narrator}. An {@code Inquiry} ties all this together, under the eye of a {@code Guard}.
 */
@NullMarked
package dev.switchback.check.engine;

import org.jspecify.annotations.NullMarked;
