package dev.switchback.check.front.bytecode.loading;

/** The guest's null reference. */
public enum Null {
    VALUE;

    @Override
    public String toString() {
        return "null";
    }
}
