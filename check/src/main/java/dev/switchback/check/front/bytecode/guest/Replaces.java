package dev.switchback.check.front.bytecode.guest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a static method that runs in place of others. It takes their receiver, if they have one, first. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
@interface Replaces {
    /** Each as its class, a dot, its name and its parameters, as class files spell them. */
    String[] value();
}
