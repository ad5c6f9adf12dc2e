package dev.switchback.check.front.bytecode.guest;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** The host's environment. */
final class Variables {
    private static final Map<String, String> ALL = read();

    private Variables() {}

    @Replaces("java/lang/System.getenv()")
    static Map<String, String> all() {
        return ALL;
    }

    private static Map<String, String> read() {
        Map<String, String> variables = new HashMap<>();
        String[] given = Primitives.environment();
        for (int i = 0; i < given.length; i += 2) {
            variables.put(given[i], given[i + 1]);
        }
        return Collections.unmodifiableMap(variables);
    }
}
