package dev.switchback.check.engine.search;

import static dev.switchback.check.engine.search.TableProgram.CRASH;
import static dev.switchback.check.engine.search.TableProgram.Line.read;
import static dev.switchback.check.engine.search.TableProgram.Line.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.memory.NewestValues;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.memory.TotalStoreOrder;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final List<TableProgram.Line> SPINS = List.of(read(value -> List.of(value == 0 ? 0 : 1)));

    /** A model in which a read may also return the initial value. */
    private enum StaleReads implements MemoryModel, MemoryState {
        INSTANCE;

        @Override
        public MemoryState initial(int processes) {
            return this;
        }

        @Override
        public String summary() {
            return "a read may be stale";
        }

        @Override
        public boolean hasFences() {
            return false;
        }

        @Override
        public Mode strongestAlike(Instruction.Kind kind, Mode mode) {
            return mode;
        }

        @Override
        public boolean readsNewest() {
            return false;
        }

        @Override
        public int options(int process, Instruction instruction) {
            return instruction.reads() ? 2 : 1;
        }

        @Override
        public int read(int process, int location, int newest, int option) {
            return option == 0 ? newest : 0;
        }

        @Override
        public MemoryState after(int process, Instruction instruction, int option, int value, NewestValues heap) {
            SequentialConsistency.INSTANCE.after(process, instruction, option, value, heap);
            return this;
        }

        @Override
        public void encode(IntList key) {}

        @Override
        public MemoryState renamed(IntUnaryOperator locations, IntUnaryOperator values) {
            return this;
        }
    }

    private static TransitionSystem<List<Integer>> system(
            MemoryModel memory, Progress progress, List<List<TableProgram.Line>> code) {
        Watchdog watchdog = new Watchdog(Limits.DEFAULT, System.nanoTime(), (states, time) -> {});
        return new TransitionSystem<>(
                new TableProgram(code), memory, Requirements.NONE.withProgress(progress), watchdog);
    }

    private static TransitionSystem<List<Integer>> system(List<List<TableProgram.Line>> code) {
        return system(SequentialConsistency.INSTANCE, Progress.NONE, code);
    }

    private static <S> Finding<S> search(TransitionSystem<S> system) {
        return new DepthFirstSearch<>(system, new ExactKeys<>(system)).run();
    }

    private static <S> String shortest(TransitionSystem<S> system, long states) {
        return Moves.print(
                new Schedules<>(system).shorten(search(system), states).end().schedule());
    }

    @Test
    void aSpinThatIsReleasedIsNoDeadlockButIsNotWaitFree() {
        List<List<TableProgram.Line>> code = List.of(SPINS, List.of(write(1, 1)));
        assertThat(search(system(code))).isNull();
        Finding<?> loop = search(system(SequentialConsistency.INSTANCE, Progress.WAIT_FREE, code));
        assertThat(loop.shape()).isEqualTo(Finding.Shape.LOOP);
        assertThat(loop.fault().kind()).isEqualTo(Fault.Kind.PROGRESS);
    }

    @Test
    void aSpinThatCanMissItsReleaseIsADeadlock() {
        assertThat(search(system(List.of(SPINS, List.of(write(1, 1), write(0, 2)))))
                        .fault()
                        .kind())
                .isEqualTo(Fault.Kind.DEADLOCK);
    }

    @Test
    void aSpuriousStepRescuesNobodyButIsExplored() {
        TransitionSystem<List<Integer>> lost = system(List.of(List.of(read(value -> List.of(-1)))));
        assertThat(search(lost).fault().kind()).isEqualTo(Fault.Kind.DEADLOCK);
        assertThat(new Schedules<>(lost).judge(lost.initial()).kind()).isEqualTo(Fault.Kind.DEADLOCK);

        List<TableProgram.Line> sleeper = List.of(read(value -> List.of(value == 0 ? -1 : 2)), write(2, CRASH));
        assertThat(search(system(List.of(sleeper, List.of(write(1, 1)))))
                        .fault()
                        .kind())
                .isEqualTo(Fault.Kind.EXCEPTION);
    }

    @Test
    void breadthFirstFindsAScheduleThatShrinkingCannot() {
        List<TableProgram.Line> detour =
                List.of(read(value -> List.of(1, 3)), write(1, 2), write(2, 3), write(3, CRASH));
        assertThat(shortest(system(List.of(detour)), 0)).isEqualTo("0 0 0 0");
        assertThat(shortest(system(List.of(detour)), 100)).isEqualTo("0/1 0");
    }

    @Test
    void theSameGoesForADeadlock() {
        List<TableProgram.Line> detour =
                List.of(read(value -> List.of(1, 2, 3)), read(value -> List.of(2, 3)), read(value -> List.of()));
        assertThat(shortest(system(List.of(detour)), 0)).isEqualTo("0 0");
        assertThat(shortest(system(List.of(detour)), 100)).isEqualTo("0/1");
    }

    @Test
    void eachOptionOfTheMemoryIsTriedWithEachChoiceOfTheProgram() {
        List<List<TableProgram.Line>> code =
                List.of(List.of(write(1, 1), read(value -> value == 1 ? List.of(2, 2) : List.of(2, CRASH))));
        assertThat(search(system(code))).isNull();
        assertThat(search(system(TotalStoreOrder.INSTANCE, Progress.NONE, code)))
                .isNull();
        assertThat(shortest(system(StaleReads.INSTANCE, Progress.NONE, code), 100))
                .isEqualTo("0 0/3");
    }

    @Test
    void statesThatDifferOnlyInGarbageAreOne() {
        TransitionSystem<List<Integer>> system =
                system(List.of(List.of(read(value -> List.of(1, 2)), write(5, 3), write(6, 3))));
        DepthFirstSearch<List<Integer>> search = new DepthFirstSearch<>(system, new ExactKeys<>(system));
        assertThat(search.run()).isNull();
        assertThat(search.states()).isEqualTo(4);
    }

    @Test
    void aScheduleIsReadBackAsItWasPrinted() {
        List<Integer> moves = List.of(Moves.step(0, 0), Moves.flush(15), Moves.step(3, Program.MAX_CHOICES - 1));
        assertThat(Moves.print(moves)).isEqualTo("0 f15 3/99999");
        assertThat(Moves.parse(Moves.print(moves), 16)).isEqualTo(moves);
    }
}
