package dev.switchback.check.front.register.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.observe.Access.Mode;
import org.junit.jupiter.api.Test;

class NodeClassesTest {
    private int nodes;
    private int edges;
    private final Node done = new Node(nodes++, Step.DONE);

    /** A step on a register, whose result i leads to the i-th target. */
    private Node node(Step.Kind kind, int cell, Node... targets) {
        Node node = new Node(nodes++, new Step(kind, Mode.VOLATILE, cell, 0, 7, Step.NONE, Step.NONE));
        for (int result = 0; result < targets.length; result++) {
            node.link(edges++, result, null, targets[result], false, false, false);
        }
        return node;
    }

    private NodeClasses classes(Node... roots) {
        return new NodeClasses(roots, nodes, false, new Watchdog(Limits.DEFAULT, 0, (states, time) -> {}));
    }

    @Test
    void nodesAreAlikeOnlyIfAllThatFollowsIs() {
        Node one = node(Step.Kind.READ, 0, node(Step.Kind.WRITE, 1, done), done);
        Node same = node(Step.Kind.READ, 0, node(Step.Kind.WRITE, 1, done), done);
        Node other = node(Step.Kind.READ, 0, node(Step.Kind.WRITE, 2, done), done);
        Node lacking = node(Step.Kind.READ, 0, node(Step.Kind.WRITE, 1, done));
        NodeClasses classes = classes(one, same, other, lacking);
        assertThat(classes.classOf(one))
                .isEqualTo(classes.classOf(same))
                .isNotIn(classes.classOf(other), classes.classOf(lacking));
        assertThat(classes.classOf(node(Step.Kind.READ, 0))).isEqualTo(NodeClasses.UNKNOWN);
    }

    @Test
    void aRegisterIsLiveOnlyIfItMayBeReadBeforeItIsWritten() {
        Node root = node(Step.Kind.WRITE, 0, node(Step.Kind.READ, 0, node(Step.Kind.READ, 1, done)));
        Footprints footprints = new Footprints(classes(root), 2);
        assertThat(footprints.of(root).reads.stream()).containsExactly(0, 1);
        assertThat(footprints.of(root).live.stream()).containsExactly(1);
        assertThat(footprints.writesOnly(0, 7)).isTrue();
        assertThat(footprints.writesOnly(1, 7)).isFalse();
    }

    @Test
    void aLoopCarriesItsFootprintRound() {
        Node tail = node(Step.Kind.READ, 1, done);
        Node head = node(Step.Kind.WRITE, 0, tail);
        tail.link(edges++, 1, null, head, true, true, false);
        assertThat(new Footprints(classes(head), 2).of(tail).writes.stream()).containsExactly(0);
    }
}
