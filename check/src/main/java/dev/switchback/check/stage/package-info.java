/**
 * Checks of one stage alone, after Alistarh, Guerraoui, Kuznetsov and Losa, "On the Cost of Composing Shared-Memory
 * Algorithms" (SPAA 2012): {@link dev.switchback.check.stage.SafeComposition} for any stage, and {@link
 * dev.switchback.check.stage.AbstractProperties} for one that returns histories.
 */
@NullMarked
package dev.switchback.check.stage;

import org.jspecify.annotations.NullMarked;
