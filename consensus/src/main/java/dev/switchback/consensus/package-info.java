/** Abortable consensus stages and their wait-free chain. */
@NullMarked
package dev.switchback.consensus;

import org.jspecify.annotations.NullMarked;
