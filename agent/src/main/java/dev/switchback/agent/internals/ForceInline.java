package dev.switchback.agent.internals;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes both of HotSpot's compilers inline a method. */
@StandsFor("jdk/internal/vm/annotation/ForceInline")
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ForceInline {}
