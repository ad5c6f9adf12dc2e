package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.program.Writes;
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

    public final Writes writes;

    private RegisterState(Position[] positions, Writes writes) {
        this.positions = positions;
        this.writes = writes;
    }

    static RegisterState initial(Node[] roots) {
        return new RegisterState(
                Stream.of(roots).map(root -> new Position(root, null, null)).toArray(Position[]::new), new Writes());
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

    RegisterState after(int process, Edge edge) {
        Position[] moved = positions.clone();
        moved[process] = new Position(edge.target, edge, positions[process]);
        return new RegisterState(moved, writes);
    }

    RegisterState with(Writes changed) {
        return changed.equals(writes) ? this : new RegisterState(positions, changed);
    }
}
