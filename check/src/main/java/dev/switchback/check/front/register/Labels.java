package dev.switchback.check.front.register;

import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.run.AtomicState;
import dev.switchback.check.front.register.run.ProcessRun;
import dev.switchback.check.front.register.run.RunHeap;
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

    private final RunHeap heap;
    private final SymbolTable symbols;
    private final Map<String, Set<Integer>> holdersByRegister = new HashMap<>();
    private final Set<Integer> holders = new HashSet<>();
    private final IdentityHashMap<Object, String> numbered = new IdentityHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    Labels(RunHeap heap, SymbolTable symbols, List<Integer> cells) {
        this.heap = heap;
        this.symbols = symbols;
        for (int cell : cells) {
            SymbolTable.Address address = symbols.register(cell).address();
            holdersByRegister
                    .computeIfAbsent(symbols.register(cell).name(), unused -> new HashSet<>())
                    .add(address.holder());
        }
        for (int cell = 0; cell < symbols.cellCount(); cell++) {
            holders.add(symbols.register(cell).address().holder());
        }
    }

    /** A register goes by its bare name, unless the story has that name in two holders. */
    String register(int cell) {
        SymbolTable.Address address = symbols.register(cell).address();
        String name = symbols.register(cell).name();
        String index = address.index() < 0 ? "" : "[" + address.index() + "]";
        if (holdersByRegister.getOrDefault(name, Set.of()).size() < 2) {
            return name + index;
        }
        Object holder = Objects.requireNonNull(heap.instance(address.holder()));
        return holder.getClass().isArray() || holder instanceof AtomicState
                ? number(holder, name) + index
                : number(holder, className(holder)) + "." + name;
    }

    String value(int name) {
        if (name == ProcessRun.NOWHERE || !heap.isBound(name)) {
            return "a new object";
        }
        Object value = heap.instance(name);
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

    private String number(Object object, String kind) {
        return numbered.computeIfAbsent(object, unused -> kind + "#" + counts.merge(kind, 1, Integer::sum));
    }

    private static String className(Object object) {
        Class<?> type = object.getClass();
        String name = type.getSimpleName();
        return name.contains("$$Lambda") ? "lambda" : name.isEmpty() ? "object" : name.replaceFirst("/.*", "");
    }
}
