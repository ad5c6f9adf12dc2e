package dev.switchback.cli.explore;

import dev.switchback.WaitFree;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;

/** Algorithms as they are printed, whose steps can be counted by hand. */
final class Textbook {
    private Textbook() {}

    static final class TreiberStack {
        private record Cell(int value, Cell below) {}

        private final AtomicReference<Cell> top = new AtomicReference<>();

        void push(int value) {
            Cell old;
            do {
                old = top.get();
            } while (!top.compareAndSet(old, new Cell(value, old)));
        }

        int pop() {
            Cell old;
            do {
                old = top.get();
            } while (old != null && !top.compareAndSet(old, old.below));
            return old == null ? -1 : old.value;
        }
    }

    static final class MichaelScottQueue {
        private static final class Node extends AtomicReference<Node> {
            private static final long serialVersionUID = 1;

            final int value;

            Node(int value) {
                this.value = value;
            }
        }

        private final AtomicReference<Node> head = new AtomicReference<>(new Node(0));
        private final AtomicReference<Node> tail = new AtomicReference<>(head.get());

        void enqueue(int value) {
            Node node = new Node(value);
            while (true) {
                Node last = tail.get();
                Node next = last.get();
                if (last != tail.get()) {
                    continue;
                }
                if (next != null) {
                    tail.compareAndSet(last, next);
                } else if (last.compareAndSet(null, node)) {
                    tail.compareAndSet(last, node);
                    return;
                }
            }
        }

        int dequeue() {
            while (true) {
                Node first = head.get();
                Node last = tail.get();
                Node next = first.get();
                if (first != head.get()) {
                    continue;
                }
                if (next == null) {
                    return -1;
                }
                if (first == last) {
                    tail.compareAndSet(last, next);
                } else if (head.compareAndSet(first, next)) {
                    return next.value;
                }
            }
        }
    }

    static final class PetersonLock {
        private final AtomicIntegerArray wants = new AtomicIntegerArray(2);
        private volatile int victim;

        void lock(int self) {
            wants.set(self % 2, 1);
            victim = self % 2;
            while (wants.get(1 - self % 2) == 1 && victim == self % 2) {
                Thread.onSpinWait();
            }
        }

        void unlock(int self) {
            wants.set(self % 2, 0);
        }
    }

    /** The paper's test-and-set, as a user would hold it. */
    static final class Election {
        private final WaitFree<Attempt, Boolean, Standing> chain = TestAndSet.registers();

        boolean wins(int self) {
            return chain.apply(self, Attempt.TEST_AND_SET);
        }
    }

    static final class Collect {
        private final AtomicIntegerArray counts;

        Collect(int threads) {
            counts = new AtomicIntegerArray(threads);
        }

        void add(int self) {
            counts.set(self, counts.get(self) + 1);
        }

        int sum() {
            int sum = 0;
            for (int index = 0; index < counts.length(); index++) {
                sum += counts.get(index);
            }
            return sum;
        }
    }
}
