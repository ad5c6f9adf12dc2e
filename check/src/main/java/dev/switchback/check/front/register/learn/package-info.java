/** Grows the graphs by running the code, and offers them to the search as a program. */
@NullMarked
package dev.switchback.check.front.register.learn;

import org.jspecify.annotations.NullMarked;
