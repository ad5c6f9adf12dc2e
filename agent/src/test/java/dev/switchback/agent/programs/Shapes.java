package dev.switchback.agent.programs;

import java.util.function.LongUnaryOperator;

/** Monitors in many shapes of code. It uses nothing that a class file of Java 1.4 could not hold. */
public final class Shapes implements LongUnaryOperator {
    private final Object lock = new Object();
    private long total;

    @Override
    public long applyAsLong(long seed) {
        int small = (int) (seed % 7);
        total = 0;
        empty();
        return loopFirst(small)
                + (long) wide(seed, 0.5, small)
                + nested(small)
                + leaving(small)
                + catching(small)
                + switching(small)
                + constructing(small).length()
                + inTurn(small)
                + retyped(small)
                + waiting(small)
                + total;
    }

    private synchronized void empty() {}

    private synchronized int loopFirst(int turns) {
        int left = turns;
        do {
            total += left;
            left--;
        } while (left > 0);
        return left;
    }

    private synchronized double wide(long first, double second, int third) {
        if (third > 3) {
            return (double) first * second;
        }
        synchronized (lock) {
            return third == 0 ? second : (double) first;
        }
    }

    private synchronized int nested(int value) {
        synchronized (this) {
            synchronized (lock) {
                total += value;
            }
            return value + 1;
        }
    }

    private int leaving(int value) {
        int sum = 0;
        for (int turn = 0; turn < 5; turn++) {
            synchronized (lock) {
                if (turn == value) {
                    continue;
                }
                if (turn > value + 1) {
                    break;
                }
                sum += turn;
            }
        }
        return sum;
    }

    private int catching(int value) {
        try {
            synchronized (this) {
                try {
                    return 12 / value;
                } catch (ArithmeticException byZero) {
                    throw new IllegalStateException(byZero);
                } finally {
                    total++;
                }
            }
        } catch (IllegalStateException expected) {
            return -1;
        }
    }

    private synchronized int switching(int value) {
        return switch (value) {
            case 0, 1, 2 -> 5;
            case 3 -> loopFirst(2);
            default ->
                switch (value * 1000) {
                    case 4000 -> 7;
                    default -> 8;
                };
        };
    }

    private StringBuilder constructing(int value) {
        synchronized (lock) {
            return new StringBuilder(value > 2 ? "long" : "");
        }
    }

    private int inTurn(int value) {
        synchronized (this) {
            total += 2;
        }
        synchronized (this) {
            while (total < value) {
                total++;
            }
        }
        return value;
    }

    private int retyped(int value) {
        Object changing = "text";
        try {
            synchronized (lock) {
                changing = value > 1 ? new int[value] : changing;
                total += 3;
            }
        } finally {
            total += changing instanceof String ? 1 : 2;
        }
        return value;
    }

    private synchronized int waiting(int value) {
        try {
            while (value < 0) {
                wait(value, value);
            }
        } catch (InterruptedException unexpected) {
            return -1;
        }
        notifyAll();
        return Thread.holdsLock(this) ? 1 : 0;
    }
}
