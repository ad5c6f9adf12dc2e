package dev.switchback.check.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A state of the whole system, and the schedule that led to it. The machine fills it in; after that it does not change,
 * so a state shares with its parent every array that is the same.
 */
final class State {
    final @Nullable State parent;
    final int move;

    /** The edge that the move took, unless it was a flush. */
    @Nullable
    Edge edge;

    Node[] nodes;
    int[] memory;
    int[][] buffers;

    /** For each process inside a heavy fence, the set of buffers that have not been empty since it began. */
    int[] awaited;

    /** For each process, the name of its list of responses. Kept only where needed. */
    int[] responses;

    int monitor;
    int contention;

    @Nullable
    String violation;

    State(Node[] roots, int noResponses) {
        parent = null;
        move = 0;
        nodes = roots;
        memory = Stores.EMPTY;
        buffers = new int[roots.length][0];
        awaited = new int[roots.length];
        responses = new int[roots.length];
        Arrays.fill(responses, noResponses);
    }

    State(State parent, int move) {
        this.parent = parent;
        this.move = move;
        nodes = parent.nodes;
        memory = parent.memory;
        buffers = parent.buffers;
        awaited = parent.awaited;
        responses = parent.responses;
        monitor = parent.monitor;
        contention = parent.contention;
    }

    boolean isFinished() {
        for (Node node : nodes) {
            if (node.step.kind() != Step.Kind.DONE) {
                return false;
            }
        }
        return true;
    }

    /** The states from the initial one to this. */
    List<State> path() {
        List<State> path = new ArrayList<>();
        for (State state = this; state != null; state = state.parent) {
            path.add(state);
        }
        Collections.reverse(path);
        return path;
    }

    List<Integer> schedule() {
        return path().stream().skip(1).map(state -> state.move).toList();
    }

    List<Trail> trails() {
        List<State> path = path();
        List<Trail> trails = new ArrayList<>();
        for (Node root : path.get(0).nodes) {
            trails.add(new Trail(root, new ArrayList<>()));
        }
        for (State state : path) {
            if (state.edge != null) {
                trails.get(Moves.process(state.move)).edges().add(state.edge);
            }
        }
        return trails;
    }
}
