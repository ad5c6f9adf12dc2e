/** What the patched JDK calls: when it starts, defines a class, reflects on one, and exits. */
@NullMarked
package dev.switchback.agent.boot;

import org.jspecify.annotations.NullMarked;
