/** Biases that are cheap to grant and are revoked wholesale, and the policy that grants them. Not part of the API. */
@NullMarked
package dev.switchback.bias.tenure;

import org.jspecify.annotations.NullMarked;
