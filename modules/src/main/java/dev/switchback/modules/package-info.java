/** Building blocks for stages. */
@NullMarked
package dev.switchback.modules;

import org.jspecify.annotations.NullMarked;
