package dev.switchback.check.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a story calls its registers and values. Objects without a text of their own are numbered as they appear. */
final class Labels {
    private static final int MAX_LENGTH = 48;
    private static final Pattern IDENTITY_HASH = Pattern.compile("@\\p{XDigit}{4,}");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]");

    private final World world;
    private final Names names;
    private final Map<String, Set<Integer>> holdersByRegister = new HashMap<>();
    private final Set<Integer> holders = new HashSet<>();
    private final IdentityHashMap<Object, String> numbered = new IdentityHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    Labels(World world, List<Integer> cells) {
        this.world = world;
        names = world.names;
        for (int cell : cells) {
            Names.Address address = names.register(cell).address();
            holdersByRegister
                    .computeIfAbsent(names.register(cell).name(), unused -> new HashSet<>())
                    .add(address.holder());
        }
        for (int cell = 0; cell < names.cellCount(); cell++) {
            holders.add(names.register(cell).address().holder());
        }
    }

    /** A register goes by its bare name, unless the story has that name in two holders. */
    String register(int cell) {
        Names.Address address = names.register(cell).address();
        String name = names.register(cell).name();
        String index = address.index() < 0 ? "" : "[" + address.index() + "]";
        if (holdersByRegister.getOrDefault(name, Set.of()).size() < 2) {
            return name + index;
        }
        Object holder = Objects.requireNonNull(world.instance(address.holder()));
        return holder.getClass().isArray() || holder instanceof AtomicState
                ? number(holder, name) + index
                : number(holder, className(holder)) + "." + name;
    }

    String value(int name) {
        if (name == Actor.NOWHERE || !world.isBound(name)) {
            return "a new object";
        }
        Object value = world.instance(name);
        // A holder's own text would show its real fields, which are back at their initial values.
        return value != null && holders.contains(name) ? number(value, className(value)) : text(value);
    }

    String text(@Nullable Object value) {
        if (value instanceof Thread thread) {
            return thread.getName();
        }
        String text;
        try {
            text = String.valueOf(value);
        } catch (RuntimeException | StackOverflowError broken) {
            text = "@0000";
        }
        if (value != null
                && !(value instanceof String)
                && IDENTITY_HASH.matcher(text).find()) {
            return number(value, className(value));
        }
        return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH - 3) + "..." : text;
    }

    /** Keeps a user's text on one line, and free of what a terminal or XML would choke on. */
    static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    private String number(Object object, String kind) {
        return numbered.computeIfAbsent(object, unused -> kind + "#" + counts.merge(kind, 1, Integer::sum));
    }

    private static String className(Object object) {
        Class<?> type = object.getClass();
        String name = type.getSimpleName();
        return name.contains("$$Lambda") ? "lambda" : name.isEmpty() ? "object" : name.replaceFirst("/.*", "");
    }
}
