package dev.switchback.stress;

/**
 * The numbers that make a race likely on hardware. The checker needs no luck, and an owner that counts to millions would
 * keep it from covering any bound. So each is a setting, as in {@code switchback test --setting stress.turns=2}.
 */
public final class Sizes {
    /** The most spins of one pause. */
    public static final int SPINS = setting("stress.spins", Integer.MAX_VALUE);

    /** The most turns that an owner takes while it waits for its visitor. */
    public static final int TURNS = setting("stress.turns", (1 << 24) - 1);

    /** The length of an array of ints that no cache holds. */
    public static final int COLD = setting("stress.cold", 1 << 24);

    private Sizes() {}

    private static int setting(String name, int usual) {
        return Integer.getInteger("switchback." + name, usual);
    }
}
