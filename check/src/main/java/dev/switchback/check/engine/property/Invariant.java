package dev.switchback.check.engine.property;

import java.util.function.Predicate;

/** A condition on the shared object that must hold in every state. The front end evaluates it. */
public record Invariant(String name, Predicate<Object> condition) {
    @Override
    public String toString() {
        return "The invariant \"" + name + "\"";
    }
}
