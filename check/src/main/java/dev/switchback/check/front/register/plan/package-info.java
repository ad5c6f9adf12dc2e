/** What a scenario consists of, as immutable values. */
@NullMarked
package dev.switchback.check.front.register.plan;

import org.jspecify.annotations.NullMarked;
