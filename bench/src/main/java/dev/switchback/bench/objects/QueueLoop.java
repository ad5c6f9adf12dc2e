package dev.switchback.bench.objects;

import java.util.Queue;

/** Offers a burst of so many elements, and polls as many. */
final class QueueLoop implements Loop {
    private final Queue<Object> queue;
    private final int number;
    private final Object message = new Object();

    @SuppressWarnings("unchecked")
    QueueLoop(Object subject, int number) {
        queue = (Queue<Object>) subject;
        this.number = number;
    }

    @Override
    public Loop on(Object subject) {
        return new QueueLoop(subject, number);
    }

    @Override
    public int run(int calls) {
        int made = 0;
        for (; made < calls; made += 2 * number) {
            for (int index = 0; index < number; index++) {
                queue.offer(message);
            }
            for (int index = 0; index < number; index++) {
                if (queue.poll() == null) {
                    throw new AssertionError("an element is lost");
                }
            }
        }
        return made;
    }

    @Override
    public void visit() {
        queue.offer(message);
        queue.poll();
    }
}
