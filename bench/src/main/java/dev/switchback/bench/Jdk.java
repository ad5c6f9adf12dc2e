package dev.switchback.bench;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Limits a benchmark, or all those of a class, to some JDK releases. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Jdk {
    int min() default 17;

    int max() default Integer.MAX_VALUE;
}
