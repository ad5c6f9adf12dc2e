package dev.switchback.check.bytecode.program;

/**
 * How a call ended.
 *
 * @param text the result, which is empty for a void method; or the class of the exception
 */
public record Response(String text, boolean thrown) {
    @Override
    public String toString() {
        return thrown ? "by throwing " + text : text.isEmpty() ? "normally" : text;
    }
}
