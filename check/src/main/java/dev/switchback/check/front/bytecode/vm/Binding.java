package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import org.jspecify.annotations.Nullable;

/** What runs when a method is called: an intrinsic, or else a body, which may be that of another method. */
public record Binding(GuestMethod body, @Nullable Intrinsic intrinsic) {}
