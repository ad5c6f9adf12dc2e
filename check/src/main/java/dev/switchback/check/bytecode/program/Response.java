package dev.switchback.check.bytecode.program;

import org.jspecify.annotations.Nullable;

/**
 * How a call ended.
 *
 * @param text the result, which is empty for a void method; or the class of the exception
 * @param outcome a copy of a stage's commit or abort, which the properties hear of in place of this
 */
public record Response(
        String text, boolean thrown, @Nullable Object outcome) {
    @Override
    public String toString() {
        return thrown ? "by throwing " + text : text.isEmpty() ? "normally" : text;
    }
}
