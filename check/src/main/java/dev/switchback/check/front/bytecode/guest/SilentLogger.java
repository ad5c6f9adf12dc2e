package dev.switchback.check.front.bytecode.guest;

import java.util.Objects;
import java.util.ResourceBundle;

/** A {@link System.Logger} at the default level, which drops every record. */
record SilentLogger(String getName) implements System.Logger {
    @Replaces("java/lang/System.getLogger(Ljava/lang/String;)")
    static System.Logger named(String name) {
        return new SilentLogger(Objects.requireNonNull(name));
    }

    @Override
    public boolean isLoggable(Level level) {
        return level.getSeverity() >= Level.INFO.getSeverity();
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {}

    @Override
    public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {
        if (isLoggable(level)) {
            Logs.formatAll(format, parameters);
        }
    }
}
