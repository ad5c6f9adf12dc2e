/** Times the calls of a scenario on a user's class. */
@NullMarked
package dev.switchback.bench.calls;

import org.jspecify.annotations.NullMarked;
