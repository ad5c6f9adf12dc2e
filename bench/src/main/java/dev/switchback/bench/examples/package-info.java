/** The examples beside their peers. */
@NullMarked
package dev.switchback.bench.examples;

import org.jspecify.annotations.NullMarked;
