/**
 * The explorer's insides. Not part of the API.
 *
 * <p>A process is a deterministic function of the results of its steps, so its behaviour is a graph of {@code Node}s.
 * The {@code Learner} grows that graph on demand by running the real code: an {@code Actor} turns each register access
 * into a {@code Step}, and a {@code World} gives the run's objects names that mean the same in every run. The {@code
 * Machine} says how a {@code State} moves on, and the {@code Search} visits every state, mostly without running any code.
 *
 * <p>Where the processes exchange only finitely many constants, the {@code Closure} learns the whole graphs first. Then
 * the future of each process is known, which is what makes {@code Symmetry} and {@code Futures} sound.
 *
 * <p>A faulty schedule is shortened by the {@code Shrinker}, run once more in its true order by a {@code Reenactment},
 * and told by the {@code Narrator}. An {@code Inquiry} ties all this together, under the eye of a {@code Guard}.
 */
@NullMarked
package dev.switchback.check.engine;

import org.jspecify.annotations.NullMarked;
