package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Numbers the lists of responses that processes have had. The empty list is 0. */
final class ResponseLists {
    private final IntFunction<Object> values;
    private final List<List<Object>> lists = new ArrayList<>(List.of(List.of()));

    /** A list and a response; the payload is the longer list. */
    private final TupleSet extensions = new TupleSet();

    ResponseLists(IntFunction<Object> values) {
        this.values = values;
    }

    int appended(int list, int response) {
        int address = extensions.intern(new int[] {list, response});
        if (extensions.payload(address) == 0) {
            List<Object> longer = new ArrayList<>(lists.get(list));
            longer.add(values.apply(response));
            extensions.setPayload(address, lists.size());
            lists.add(List.copyOf(longer));
        }
        return extensions.payload(address);
    }

    List<Object> get(int list) {
        return lists.get(list);
    }
}
