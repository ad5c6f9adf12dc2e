package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.List;

/** What an intrinsic returns to have a static method of the guest's run in its place. */
public record Forward(GuestMethod method, List<Object> arguments) {}
