package dev.switchback.stress.objects;

import dev.switchback.stress.Sizes;
import dev.switchback.stress.StartingGate;
import java.util.Queue;

/** Each actor offers a number and polls one, the owner until the visitor has done so twice. The queue is never empty. */
final class QueueRace {
    private static final int VISITS = 2;
    private static final int MAX_TURNS = Math.min(Sizes.TURNS, 1 << 20);

    private final Queue<Integer> queue;
    private final StartingGate gate = new StartingGate();
    private final long[] balances = new long[2];
    private volatile boolean visited;
    private volatile boolean wrong;
    private volatile boolean mixed;

    QueueRace(Queue<Integer> queue) {
        this.queue = queue;
    }

    /** The owner offers 1, 2, 3 and so on, and the visitor their negatives. */
    void play(int actor) {
        if (actor == 0) {
            queue.add(0);
        }
        gate.pass();
        try {
            takeTurns(actor);
        } catch (RuntimeException corrupted) {
            wrong = true;
        }
        if (actor == 1) {
            visited = true;
        }
    }

    private void takeTurns(int actor) {
        int[] newest = {-1, 0};
        for (int turn = 1; actor == 0 ? !visited && turn <= MAX_TURNS : turn <= VISITS; turn++) {
            int offered = actor == 0 ? turn : -turn;
            queue.add(offered);
            Integer taken = queue.poll();
            if (taken == null || Math.abs(taken) <= newest[taken < 0 ? 1 : 0]) {
                wrong = true;
                return;
            }
            newest[taken < 0 ? 1 : 0] = Math.abs(taken);
            balances[actor] += offered - taken;
        }
        if (actor == 0) {
            mixed = newest[1] > 0;
        }
    }

    String outcome() {
        Integer left = wrong ? null : queue.poll();
        if (left == null || left != balances[0] + balances[1] || queue.peek() != null) {
            return "wrong";
        }
        return mixed ? "mixed" : "serial";
    }
}
