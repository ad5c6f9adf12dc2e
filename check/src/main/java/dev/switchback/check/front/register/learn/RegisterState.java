package dev.switchback.check.front.register.learn;

import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Trail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each process is and how it came there, and the registers that no longer hold their initial values. */
public final class RegisterState {
    private record Position(
            Node node, @Nullable Edge edge, @Nullable Position previous) {}

    private final Position[] positions;

    /** Pairs of a register and its value, sorted by register. */
    private final int[] cells;

    private RegisterState(Position[] positions, int[] cells) {
        this.positions = positions;
        this.cells = cells;
    }

    static RegisterState initial(Node[] roots) {
        return new RegisterState(
                Stream.of(roots).map(root -> new Position(root, null, null)).toArray(Position[]::new), new int[0]);
    }

    public int processes() {
        return positions.length;
    }

    public Node node(int process) {
        return positions[process].node;
    }

    /** The edge of a process's latest step, which it must have taken. */
    public Edge latestEdge(int process) {
        return Objects.requireNonNull(positions[process].edge);
    }

    public Trail trail(int process) {
        List<Edge> edges = new ArrayList<>();
        Position position = positions[process];
        for (; position.previous != null; position = position.previous) {
            edges.add(Objects.requireNonNull(position.edge));
        }
        Collections.reverse(edges);
        return new Trail(position.node, edges);
    }

    public List<Trail> trails() {
        return IntStream.range(0, positions.length).mapToObj(this::trail).toList();
    }

    /** How many registers differ from their initial values. */
    public int changed() {
        return cells.length / 2;
    }

    public int changedCell(int index) {
        return cells[2 * index];
    }

    public int changedValue(int index) {
        return cells[2 * index + 1];
    }

    RegisterState after(int process, Edge edge) {
        Position[] moved = positions.clone();
        moved[process] = new Position(edge.target, edge, positions[process]);
        return new RegisterState(moved, cells);
    }

    int read(int cell, int initial) {
        int at = find(cell);
        return at < cells.length && cells[at] == cell ? cells[at + 1] : initial;
    }

    RegisterState write(int cell, int value, int initial) {
        int at = find(cell);
        boolean present = at < cells.length && cells[at] == cell;
        if (value == (present ? cells[at + 1] : initial)) {
            return this;
        }
        int rest = present ? at + 2 : at;
        int next = value == initial ? at : at + 2;
        int[] written = new int[next + cells.length - rest];
        System.arraycopy(cells, 0, written, 0, at);
        System.arraycopy(cells, rest, written, next, cells.length - rest);
        if (value != initial) {
            written[at] = cell;
            written[at + 1] = value;
        }
        return new RegisterState(positions, written);
    }

    int[] cells() {
        return cells;
    }

    private int find(int cell) {
        int at = 0;
        while (at < cells.length && cells[at] < cell) {
            at += 2;
        }
        return at;
    }
}
