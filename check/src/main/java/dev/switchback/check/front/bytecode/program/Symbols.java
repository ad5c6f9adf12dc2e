package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers for values and locations, which are all that the search and the memory models see of them. */
public final class Symbols {
    /** What the collector knows of an object that a thread has published. */
    static final class Published {
        final HeapObject object;

        /** Its locations that at first refer to published objects; null until it is first traced. */
        int @Nullable [] links;

        long mark;

        Published(HeapObject object) {
            this.object = object;
        }
    }

    /** A location, with the symbol of its first value, and its holder if that was published. */
    record Cell(Location location, int initial, @Nullable Published holder) {}

    private final Map<Object, Integer> symbols = new HashMap<>();
    private final List<Object> values = new ArrayList<>();
    private final List<@Nullable Published> published = new ArrayList<>();
    private final Map<Location, Integer> numbers = new HashMap<>();
    private final List<Cell> cells = new ArrayList<>();

    int of(Object value) {
        Integer symbol = symbols.get(value);
        if (symbol == null) {
            symbol = values.size();
            symbols.put(value, symbol);
            values.add(value);
            published.add(value instanceof HeapObject object && object.maker() != null ? new Published(object) : null);
        }
        return symbol;
    }

    /** A symbol for one group of a published object's first writes. To the collector it is that object. */
    int of(HeapObject object, int group) {
        int whole = of(object);
        int symbol = group == 0 ? whole : of(List.of(object, group));
        published.set(symbol, published.get(whole));
        return symbol;
    }

    public Object value(int symbol) {
        return values.get(symbol);
    }

    /** Null unless the value is an object that a thread has published. */
    @Nullable
    Published published(int symbol) {
        return published.get(symbol);
    }

    int number(Location location) {
        return numbers.computeIfAbsent(location, same -> {
            cells.add(new Cell(location, of(location.initial()), published(of(location.holder()))));
            return cells.size() - 1;
        });
    }

    Cell cell(int number) {
        return cells.get(number);
    }

    public Location location(int number) {
        return cells.get(number).location();
    }
}
