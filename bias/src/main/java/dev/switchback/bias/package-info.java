/** The asymmetric fence, which lets one thread go without fences by making the others pay. */
@NullMarked
package dev.switchback.bias;

import org.jspecify.annotations.NullMarked;
