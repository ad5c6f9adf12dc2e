/** What an exhaustive search may skip, and why. The front ends supply the facts that it rests on. */
@NullMarked
package dev.switchback.check.engine.reduce;

import org.jspecify.annotations.NullMarked;
