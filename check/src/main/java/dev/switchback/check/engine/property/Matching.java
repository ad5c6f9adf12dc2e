package dev.switchback.check.engine.property;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A response that is not compared by {@code equals} alone, because it names objects that other responses can name too. */
public interface Matching {
    /**
     * Compares this response with the specification's.
     *
     * @param pairs for each object that the responses so far have named, its counterpart in the specification
     * @return the pairs from now on, or null if the two responses differ
     */
    @Nullable
    Map<Object, Object> match(Object specified, Map<Object, Object> pairs);
}
