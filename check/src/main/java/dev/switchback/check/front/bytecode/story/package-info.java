/** Words a schedule of compiled classes: names for objects and fields, and folds for spins and the JDK's insides. */
@NullMarked
package dev.switchback.check.front.bytecode.story;

import org.jspecify.annotations.NullMarked;
