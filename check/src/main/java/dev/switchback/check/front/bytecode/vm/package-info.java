/**
 * The interpreter. It runs one thread until that thread is about to touch something that another can reach, and stops
 * there with an {@code Access}. It never sees shared memory: whoever resumes the thread supplies the value.
 *
 * <p>A value is an {@code Integer}, {@code Long}, {@code Float}, {@code Double}, {@code Null.VALUE} or {@code
 * HeapObject}. An object is <em>local</em> to the thread that made it, and part of that thread's state, until the thread
 * stores it where others can reach it. Then a {@code Publication} replaces it by a <em>shared</em> object, whose slots
 * hold its first values for good.
 *
 * <p>Class initializers, the constructor of the object under test and the calls before the threads run <em>alone</em>:
 * without stopping, and straight on the slots of objects that are shared from the start.
 */
@NullMarked
package dev.switchback.check.front.bytecode.vm;

import org.jspecify.annotations.NullMarked;
