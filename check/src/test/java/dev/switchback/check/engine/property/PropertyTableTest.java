package dev.switchback.check.engine.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PropertyTableTest {
    /** Counts open calls, objects to nine, and has a caveat for each count. */
    private record Open(int calls) implements Property {
        @Override
        public Property invoked(int process, Object request) {
            return new Open(calls + 1);
        }

        @Override
        public Property returned(int process, Object response) {
            return new Open(calls - 1);
        }

        @Override
        public Fault fault() {
            return calls == 9 ? new Fault(Fault.Kind.MONITOR, "Nine.") : null;
        }

        @Override
        public List<Caveat> caveats() {
            return List.of(new Caveat("It met ", String.valueOf(calls), "."));
        }
    }

    private final PropertyTable table = new PropertyTable(List.of(new Open(0)), symbol -> symbol);

    @Test
    void equalStatesHaveOneNumber() {
        int one = table.after(0, Event.INVOKED, 0, 5);
        assertThat(one).isPositive().isEqualTo(table.after(0, Event.INVOKED, 1, 6));
        assertThat(table.after(one, Event.RETURNED, 0, 5)).isZero();
        assertThat(table.areSymmetric(2)).isFalse();
    }

    @Test
    void aFaultStaysAndCaveatsAreToldAsOne() {
        int state = 0;
        for (int i = 0; i < 9; i++) {
            state = table.after(state, Event.INVOKED, 0, 0);
        }
        assertThat(table.fault(table.after(state, Event.RETURNED, 0, 0)).sentence())
                .isEqualTo("Nine.");
        assertThat(table.caveats()).containsExactly("It met 0, 1, 2, 3, 4, 5 and 4 more.");
    }
}
