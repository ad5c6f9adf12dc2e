/** The scenarios for the building blocks. */
@NullMarked
package dev.switchback.catalog.modules;

import org.jspecify.annotations.NullMarked;
