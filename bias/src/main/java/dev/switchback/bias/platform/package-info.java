/** The back ends of the heavy fence, and the choice among them. Not part of the API. */
@NullMarked
package dev.switchback.bias.platform;

import org.jspecify.annotations.NullMarked;
