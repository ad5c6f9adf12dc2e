/**
 * The algorithms as printed in "On the Cost of Composing Shared-Memory Algorithms" (Alistarh, Guerraoui, Kuznetsov,
 * Losa; SPAA 2012). <b>They are wrong</b>, and are here for the checks to catch. Each scenario keeps one printed fault
 * and repairs the others, so that its counterexample shows that one. Line numbers are the paper's.
 */
@NullMarked
package dev.switchback.catalog.published;

import org.jspecify.annotations.NullMarked;
