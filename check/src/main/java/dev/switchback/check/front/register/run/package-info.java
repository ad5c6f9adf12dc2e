/** One run of the real code: its objects, its processes as observers of their registers, and its unshared state. */
@NullMarked
package dev.switchback.check.front.register.run;

import org.jspecify.annotations.NullMarked;
