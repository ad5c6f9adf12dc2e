/** A reference count from a plain sequential class and its concurrent equivalent. */
@NullMarked
package dev.switchback.examples.references;

import org.jspecify.annotations.NullMarked;
