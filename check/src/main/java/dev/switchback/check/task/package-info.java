/**
 * Tasks: specifications of one-shot objects, such as a splitter, that no sequential object with one operation
 * describes. Start at {@link dev.switchback.check.task.Task}.
 */
@NullMarked
package dev.switchback.check.task;

import org.jspecify.annotations.NullMarked;
