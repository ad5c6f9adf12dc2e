package dev.switchback.observe;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A field or an array element, reached through its handle. */
public record HandleCell(String name, VarHandle handle) implements Cell {
    @Override
    public @Nullable Object load(Object holder, int index) {
        return index == NO_INDEX ? (Object) handle.getVolatile(holder) : (Object) handle.getVolatile(holder, index);
    }

    @Override
    public void store(Object holder, int index, @Nullable Object value) {
        if (index == NO_INDEX) {
            handle.setVolatile(holder, value);
        } else {
            handle.setVolatile(holder, index, value);
        }
    }
}
