package dev.switchback.check.engine.search;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A front end without registers or a learner. Each process is a list of lines, and a state is their line numbers followed
 * by the value of the one location. A process that is past its last line has finished.
 */
record TableProgram(List<List<Line>> code) implements Program<List<Integer>> {
    static final int CRASH = 99;

    /** A step: for the value read, the lines that it may go to. A negative one is reached spuriously. */
    record Line(Instruction.Kind kind, int value, IntFunction<List<Integer>> targets) {
        static Line write(int value, int next) {
            return new Line(Instruction.Kind.WRITE, value, read -> List.of(next));
        }

        static Line read(IntFunction<List<Integer>> targets) {
            return new Line(Instruction.Kind.READ, 0, targets);
        }
    }

    private Line line(List<Integer> state, int process) {
        int at = state.get(process);
        return at < code.get(process).size()
                ? code.get(process).get(at)
                : new Line(Instruction.Kind.NONE, 0, read -> List.of());
    }

    private static List<Integer> with(List<Integer> state, int index, int value) {
        List<Integer> changed = new ArrayList<>(state);
        changed.set(index, value);
        return changed;
    }

    @Override
    public int processes() {
        return code.size();
    }

    @Override
    public List<Integer> initial() {
        return Collections.nCopies(code.size() + 1, 0);
    }

    @Override
    public Action next(List<Integer> state, int process) {
        return state.get(process) == code.get(process).size()
                ? Action.DONE
                : new Action(new Instruction(line(state, process).kind(), Mode.PLAIN, 0), 0, Action.NONE, false);
    }

    @Override
    public int choices(List<Integer> state, int process, int read) {
        return line(state, process).targets().apply(read).size();
    }

    @Override
    public int written(List<Integer> state, int process, int read, int choice) {
        return line(state, process).value();
    }

    @Override
    public Transition<List<Integer>> take(List<Integer> state, int process, int read, int choice, MemoryState memory) {
        int target = line(state, process).targets().apply(read).get(choice);
        return new Transition<>(with(state, process, Math.abs(target)), Action.NONE, false, true, target < 0);
    }

    @Override
    public int load(List<Integer> state, int location) {
        return state.get(code.size());
    }

    @Override
    public List<Integer> store(List<Integer> state, int location, int value) {
        return with(state, code.size(), value);
    }

    @Override
    public Fault fault(List<Integer> state, int process) {
        return state.get(process) == CRASH ? new Fault(Fault.Kind.EXCEPTION, process, "It crashes.") : null;
    }

    @Override
    public void encode(List<Integer> state, IntList key) {
        state.forEach(key::add);
    }

    @Override
    public Object value(int symbol) {
        return "run";
    }

    /** The location is garbage once a lone process has finished. */
    @Override
    public Renamed<List<Integer>> canonical(List<Integer> state, MemoryState memory) {
        return code.size() == 1 && next(state, 0).done() ? new Renamed<>(store(state, 0, 0), memory) : null;
    }
}
