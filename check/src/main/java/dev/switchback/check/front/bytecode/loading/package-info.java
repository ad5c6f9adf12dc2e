/** Class files, read and linked for the interpreter. The interpreted program is the guest, and this JVM the host. */
@NullMarked
package dev.switchback.check.front.bytecode.loading;

import org.jspecify.annotations.NullMarked;
