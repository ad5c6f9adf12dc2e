/** The asymmetric fence, which lets one thread go without fences on x86 by making the others pay. */
@NullMarked
package dev.switchback.bias;

import org.jspecify.annotations.NullMarked;
