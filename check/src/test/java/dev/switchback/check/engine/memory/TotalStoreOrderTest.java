package dev.switchback.check.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TotalStoreOrderTest {
    private final int[] cells = new int[2];
    private final NewestValues heap = new NewestValues() {
        @Override
        public int load(int location) {
            return cells[location];
        }

        @Override
        public void store(int location, int value) {
            cells[location] = value;
        }
    };
    private MemoryState memory = TotalStoreOrder.INSTANCE.initial(2);

    private static Instruction instruction(Instruction.Kind kind, Mode mode) {
        return new Instruction(kind, mode, 0);
    }

    private void buffer(int process, int value) {
        memory = memory.after(process, instruction(Instruction.Kind.WRITE, Mode.RELEASE), 0, value, heap);
    }

    private int[] key() {
        IntList key = new IntList();
        memory.encode(key);
        return key.toArray();
    }

    @Test
    void onlyTheWriterSeesItsLatestStoreAndTheOldestDrainsFirst() {
        buffer(0, 1);
        buffer(0, 2);
        assertThat(memory.read(0, 0, cells[0], 0)).isEqualTo(2);
        assertThat(memory.read(1, 0, cells[0], 0)).isZero();
        memory = memory.flush(0, heap);
        assertThat(cells).containsExactly(1, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"WRITE", "UPDATE", "FENCE", "HEAVY_FENCE"})
    void aFencingInstructionWaitsForItsOwnBufferOnly(Instruction.Kind kind) {
        buffer(0, 1);
        assertThat(memory.options(0, instruction(kind, Mode.VOLATILE))).isZero();
        assertThat(memory.limitReached(0, instruction(kind, Mode.VOLATILE))).isNull();
        assertThat(memory.options(1, instruction(kind, Mode.VOLATILE))).isOne();
    }

    @Test
    void aHeavyFenceEndsOnceEachBufferHasBeenEmpty() {
        Instruction end = instruction(Instruction.Kind.HEAVY_FENCE_END, Mode.VOLATILE);
        buffer(0, 1);
        memory = memory.after(
                1, instruction(Instruction.Kind.HEAVY_FENCE, Mode.VOLATILE), 0, Instruction.NO_WRITE, heap);
        assertThat(memory.options(1, end)).isZero();
        memory = memory.flush(0, heap);
        buffer(0, 2);
        assertThat(memory.options(1, end)).isOne();
    }

    @Test
    void aFullBufferIsALimitWithAReason() {
        Instruction write = instruction(Instruction.Kind.WRITE, Mode.PLAIN);
        for (int i = 0; i < TotalStoreOrder.MAX_BUFFERED; i++) {
            buffer(0, i);
        }
        assertThat(memory.options(0, write)).isZero();
        assertThat(memory.limitReached(0, write)).contains("64 stores");
    }

    @Test
    void aReleaseAndARenamingShowInTheState() {
        buffer(0, 1);
        int[] before = key();
        memory = memory.released(0);
        assertThat(key()).isNotEqualTo(before);
        assertThat(memory.renamed(location -> location + 1, value -> -value).waiting(0))
                .containsExactly(new MemoryState.Store(1, -1, 1));
    }
}
