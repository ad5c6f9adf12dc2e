package dev.switchback.check.bytecode;

import dev.switchback.Progress;

/**
 * What is asked about a scenario, besides linearizability and the absence of deadlock.
 *
 * @param countsCosts whether calls are priced, alone and at worst
 * @param unfoldsJdk whether a story shows each step inside the JDK
 */
public record Question(Progress progress, boolean countsCosts, boolean unfoldsJdk) {}
