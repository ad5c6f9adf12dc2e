package dev.switchback.check.front.bytecode.guest;

import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The system properties, once the code has changed them or asked for all of them. They begin as the host's. */
final class SystemProperties {
    private static final Properties ALL = copy();

    private SystemProperties() {}

    static Properties copy() {
        Properties properties = new Properties();
        String[] given = Primitives.properties();
        for (int i = 0; i < given.length; i += 2) {
            properties.setProperty(given[i], given[i + 1]);
        }
        return properties;
    }

    static Properties getProperties() {
        return ALL;
    }

    static @Nullable String getProperty(String name, @Nullable String otherwise) {
        return ALL.getProperty(name, otherwise);
    }

    static @Nullable Object setProperty(String name, String value) {
        return ALL.setProperty(name, value);
    }

    static @Nullable Object clearProperty(String name) {
        return ALL.remove(name);
    }
}
