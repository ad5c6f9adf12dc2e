/** The hook through which the explorer takes over a thread's steps. Not part of the API. */
@NullMarked
package dev.switchback.observe;

import org.jspecify.annotations.NullMarked;
