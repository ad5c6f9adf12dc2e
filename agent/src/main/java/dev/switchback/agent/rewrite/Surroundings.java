package dev.switchback.agent.rewrite;

import org.jspecify.annotations.Nullable;

/** What the rewriting of a class may know about other classes. Names are internal ones. */
public interface Surroundings {
    /** Tells whether a reference of this declared type can lead to a biased object. If in doubt, it can. */
    boolean mayBeBiased(String type);

    /** Tells whether a class is known to have been given the fields. If in doubt, it has not. */
    boolean hasFields(String type);

    /** Tells whether a class or interface is serializable. If in doubt, it is. */
    boolean isSerializable(String type);

    /** Returns the class file of a nestmate, or null if it cannot be had. */
    byte @Nullable [] read(String type);

    /** Tells whether calls of {@code Thread.getState} are to answer {@code BLOCKED} for a visitor. */
    boolean correctsThreadStates();
}
