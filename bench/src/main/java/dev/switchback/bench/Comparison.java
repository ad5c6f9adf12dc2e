package dev.switchback.bench;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a JMH class whose methods do the same work in different ways, so that their scores can be compared. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Comparison {
    /** The workload, in a few words. */
    String title();

    /** The method or group that the others are set against; empty for none. */
    String baseline();
}
