package dev.switchback.agent.profile;

import java.util.SortedSet;

/**
 * How a program used the monitors of one class, or the plain locks that one class keeps.
 *
 * @param name for people
 * @param stayed the share of the entries that came from the same thread as the one before, into the same object
 * @param isWaitedOn whether a thread called {@code wait}, which ends an object's bias for good
 * @param classes what has to be chosen to bias it: its class, and those with the blocks that lock it. Empty if it cannot be.
 */
public record MonitorUse(String name, long entries, double stayed, boolean isWaitedOn, SortedSet<String> classes) {}
