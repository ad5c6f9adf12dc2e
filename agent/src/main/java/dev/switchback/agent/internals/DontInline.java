package dev.switchback.agent.internals;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Keeps both of HotSpot's compilers from inlining a method. */
@StandsFor("jdk/internal/vm/annotation/DontInline")
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface DontInline {}
