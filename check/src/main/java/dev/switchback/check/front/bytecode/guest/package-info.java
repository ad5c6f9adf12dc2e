/**
 * Java that only the interpreter runs. It stands in for the natives that take more than one step, and turns what a call
 * returns into text. The host never loads these classes.
 */
@NullMarked
package dev.switchback.check.front.bytecode.guest;

import org.jspecify.annotations.NullMarked;
