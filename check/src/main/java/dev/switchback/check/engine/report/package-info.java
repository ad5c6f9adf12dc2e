/** The way in and out: a front end's {@code Subject}, the {@code Answer} that it gives, and the story of a schedule. */
@NullMarked
package dev.switchback.check.engine.report;

import org.jspecify.annotations.NullMarked;
