/** Makes the patch for the JDK that runs this code. */
@NullMarked
package dev.switchback.agent.patch;

import org.jspecify.annotations.NullMarked;
