package dev.switchback.modules;

/** The check on the size of a building block. */
final class Sizes {
    private Sizes() {}

    /** Returns {@code size}, which the error calls {@code what}, if it lies between 1 and {@code limit}. */
    static int check(String what, int size, int limit) {
        if (size < 1 || size > limit) {
            throw new IllegalArgumentException(what + " must be from 1 to " + limit + ", but is " + size);
        }
        return size;
    }
}
