package dev.switchback.universal;

import org.jspecify.annotations.Nullable;

/** A list of the announced calls that took effect when a round was installed, with their results. */
record Delivery<S>(Call<S> call, Result<S> result, @Nullable Delivery<S> rest) {}
