/** The guarded {@code Switchback} and the ready objects. */
@NullMarked
package dev.switchback.stress.objects;

import org.jspecify.annotations.NullMarked;
