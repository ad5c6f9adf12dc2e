/**
 * Litmus shapes, which tie the explorer's model of Java's access modes to a real JVM. Each has its two sides in the methods
 * {@code first} and {@code second}. jcstress accepts any outcome; {@code ObservedOutcomesTest} then asks the model for each.
 */
@NullMarked
package dev.switchback.stress.memory;

import org.jspecify.annotations.NullMarked;
