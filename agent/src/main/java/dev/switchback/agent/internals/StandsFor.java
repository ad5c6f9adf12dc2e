package dev.switchback.agent.internals;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a type that only declares one of the JDK's, which no code outside {@code java.base} can be compiled against. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StandsFor {
    /** The internal name of the JDK's type. */
    String value();
}
