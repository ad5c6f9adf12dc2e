/** The ready objects and the guarded examples, against the JDK's classes. */
@NullMarked
package dev.switchback.bench.objects;

import org.jspecify.annotations.NullMarked;
