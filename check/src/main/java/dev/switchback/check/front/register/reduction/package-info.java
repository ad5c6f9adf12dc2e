/** The reductions that the graphs allow: merging, symmetry and partial order. */
@NullMarked
package dev.switchback.check.front.register.reduction;

import org.jspecify.annotations.NullMarked;
