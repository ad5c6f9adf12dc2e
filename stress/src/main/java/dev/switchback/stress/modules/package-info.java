/** The building blocks on real threads. Each sample runs one race on the shipped class and one on a broken twin. */
@NullMarked
package dev.switchback.stress.modules;

import org.jspecify.annotations.NullMarked;
