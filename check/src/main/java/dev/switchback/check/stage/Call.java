package dev.switchback.check.stage;

import dev.switchback.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that Definition 2 needs to know about one call.
 *
 * @param outcome null while the call runs
 * @param begun for a commit, how many calls each process had begun when it returned; otherwise empty
 */
record Call<Q, V>(Invocation<Q, V> invocation, @Nullable Outcome<?, V> outcome, List<Integer> begun) {}
