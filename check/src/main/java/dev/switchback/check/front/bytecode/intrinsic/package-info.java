/** What stands in for native methods, and for the parts of the JDK that only a real JVM can run. */
@NullMarked
package dev.switchback.check.front.bytecode.intrinsic;

import org.jspecify.annotations.NullMarked;
