/**
 * The front end for compiled classes. Not part of the API.
 *
 * <p>{@code loading} reads class files, {@code vm} interprets them, and {@code intrinsic} and {@code guest} stand in for
 * what only a real JVM has. A {@code scenario} names an object and calls on it, {@code program} offers those to the
 * search, and {@code story} and {@code cost} read what it found. A {@code ClassCheck} ties them together.
 */
@NullMarked
package dev.switchback.check.front.bytecode;

import org.jspecify.annotations.NullMarked;
