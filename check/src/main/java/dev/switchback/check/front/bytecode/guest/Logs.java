package dev.switchback.check.front.bytecode.guest;

import org.jspecify.annotations.Nullable;

/** What the JDK's default handler does to a record's parameters: it asks for their text, on the thread that logs. */
final class Logs {
    private Logs() {}

    static void format(@Nullable String message, @Nullable Object parameter) {
        formatAll(message, new Object[] {parameter});
    }

    @SuppressWarnings("ReturnValueIgnored")
    static void formatAll(@Nullable String message, @Nullable Object @Nullable [] parameters) {
        try {
            for (int index = 0; message != null && parameters != null && index < parameters.length; index++) {
                Object parameter = parameters[index];
                if (parameter != null && !Language.isBox(parameter) && message.contains("{" + index + "}")) {
                    parameter.toString();
                }
            }
        } catch (RuntimeException unprintable) {
            // the JDK's formatter falls back on the bare message
        }
    }
}
