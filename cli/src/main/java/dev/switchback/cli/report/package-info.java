/** Benchmark scores as text, plots and one HTML page. */
@NullMarked
package dev.switchback.cli.report;

import org.jspecify.annotations.NullMarked;
