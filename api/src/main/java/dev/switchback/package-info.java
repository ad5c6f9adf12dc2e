/** Stages that commit or abort, and the chains made of them. Start at {@link dev.switchback.Abortable}. */
@NullMarked
package dev.switchback;

import org.jspecify.annotations.NullMarked;
