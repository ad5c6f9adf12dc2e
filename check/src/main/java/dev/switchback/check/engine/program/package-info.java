/** What a front end implements: which steps each process can take from a state. */
@NullMarked
package dev.switchback.check.engine.program;

import org.jspecify.annotations.NullMarked;
