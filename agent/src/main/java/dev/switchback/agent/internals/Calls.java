package dev.switchback.agent.internals;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a declaration whose every call becomes a call of the JDK's method with the same name and parameters. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Calls {
    /** The internal name of the JDK's class. Empty for an instance method of the first parameter. */
    String value() default "";
}
