package dev.switchback.catalog.bias;

import dev.switchback.bias.Switchback;

/** A stack on {@link Switchback} as a user would write it, with one fault planted in it. */
final class PlantedStack {
    /** Where the fault is: on the way out, on the way back, or in one operation of a pair. */
    enum Fault {
        NONE,
        OUT_DROPS_THE_OLDEST,
        OUT_DROPS_THE_NEWEST,
        OUT_REVERSES,
        OUT_REPEATS_THE_NEWEST,
        OUT_FORGETS_THE_TOTAL,
        OUT_THROWS,
        BACK_DROPS_THE_OLDEST,
        BACK_REVERSES,
        BACK_FORGETS_THE_TOTAL,
        BACK_SHARES_ITS_ITEMS,
        BACK_STARTS_EMPTY,
        FALLBACK_PUSHES_AT_THE_WRONG_END,
        FALLBACK_POP_ONLY_PEEKS,
        FALLBACK_DOES_NOT_COUNT,
        FAST_POPS_THE_WRONG_END
    }

    /** Either stage. The items are digits, the newest last; the total counts the pushes. */
    private static final class Stage {
        int[] items = {0};
        int total;
    }

    private final Fault fault;
    private final Switchback<Stage, Stage> stages;

    PlantedStack(Fault fault) {
        this.fault = fault;
        stages = Switchback.of(new Stage(), this::toFast, this::toFallback);
    }

    private Stage toFallback(Stage fast) {
        int items = fast.items[0];
        Stage shared = new Stage();
        shared.total = fault == Fault.OUT_FORGETS_THE_TOTAL ? 0 : fast.total;
        shared.items[0] = switch (fault) {
            case OUT_DROPS_THE_OLDEST -> withoutOldest(items);
            case OUT_DROPS_THE_NEWEST -> items / 10;
            case OUT_REVERSES -> reversed(items);
            case OUT_REPEATS_THE_NEWEST -> items * 10 + items % 10;
            case OUT_THROWS -> throw new IllegalStateException("no room");
            default -> items;
        };
        return shared;
    }

    private Stage toFast(Stage shared) {
        synchronized (shared) {
            int items = shared.items[0];
            Stage fast = new Stage();
            fast.total = fault == Fault.BACK_FORGETS_THE_TOTAL ? 0 : shared.total;
            fast.items[0] = switch (fault) {
                case BACK_DROPS_THE_OLDEST -> withoutOldest(items);
                case BACK_REVERSES -> reversed(items);
                case BACK_STARTS_EMPTY -> 0;
                default -> items;
            };
            if (fault == Fault.BACK_SHARES_ITS_ITEMS && items != 0) {
                fast.items = shared.items;
            }
            return fast;
        }
    }

    long push(int digit) {
        return stages.applyAsLong(
                (fast, item) -> {
                    fast.items[0] = fast.items[0] * 10 + (int) item;
                    return ++fast.total;
                },
                (shared, item) -> {
                    synchronized (shared) {
                        int items = shared.items[0];
                        shared.items[0] = fault == Fault.FALLBACK_PUSHES_AT_THE_WRONG_END
                                ? reversed(reversed(items) * 10 + (int) item)
                                : items * 10 + (int) item;
                        return fault == Fault.FALLBACK_DOES_NOT_COUNT ? shared.total + 1 : ++shared.total;
                    }
                },
                digit);
    }

    long pop() {
        return stages.applyAsLong(
                (fast, none) -> {
                    boolean wrong = fault == Fault.FAST_POPS_THE_WRONG_END;
                    int items = wrong ? reversed(fast.items[0]) : fast.items[0];
                    fast.items[0] = wrong ? reversed(items / 10) : items / 10;
                    return items % 10;
                },
                (shared, none) -> {
                    synchronized (shared) {
                        int items = shared.items[0];
                        shared.items[0] = fault == Fault.FALLBACK_POP_ONLY_PEEKS ? items : items / 10;
                        return items % 10;
                    }
                },
                0);
    }

    private static int reversed(int digits) {
        int reversed = 0;
        for (int rest = digits; rest > 0; rest /= 10) {
            reversed = reversed * 10 + rest % 10;
        }
        return reversed;
    }

    private static int withoutOldest(int digits) {
        return reversed(reversed(digits) / 10);
    }
}
