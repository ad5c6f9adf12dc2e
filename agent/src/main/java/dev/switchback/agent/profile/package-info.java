/** Finds the classes whose bias pays in one program, and the file that names them. */
@NullMarked
package dev.switchback.agent.profile;

import org.jspecify.annotations.NullMarked;
