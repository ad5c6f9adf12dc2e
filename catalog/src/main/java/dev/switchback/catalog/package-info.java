/** The named scenarios of every algorithm that Switchback ships, with the verdict that each must get. */
@NullMarked
package dev.switchback.catalog;

import org.jspecify.annotations.NullMarked;
