/** Records that a thread writes without a fence, and that another finds after a heavy one. Not part of the API. */
@NullMarked
package dev.switchback.bias.threads;

import org.jspecify.annotations.NullMarked;
