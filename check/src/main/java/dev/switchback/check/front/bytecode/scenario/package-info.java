/** What is to be checked: an object and the calls on it, from the command line's text or from a test's lambdas. */
@NullMarked
package dev.switchback.check.front.bytecode.scenario;

import org.jspecify.annotations.NullMarked;
