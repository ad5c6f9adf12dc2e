package dev.switchback.check.engine;

import dev.switchback.Progress;
import dev.switchback.check.Reduction;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One search of a scenario, with whichever of the allowed reductions prove to be sound for it. */
final class Exploration {
    private static final int AUDITS = 8;
    private static final int AUDIT_MOVES = 400;

    final Machine machine;
    final Liveness liveness;
    final Outcomes outcomes;
    final Search search;
    final Set<Reduction> applied = EnumSet.noneOf(Reduction.class);

    /** The roots are those of complete graphs if {@code complete}, and otherwise grow as the search needs. */
    Exploration(Model model, Learner learner, Node[] roots, boolean complete, Set<Reduction> allowed) {
        boolean merges = complete && allowed.contains(Reduction.MERGING);
        Node[] graphs = merges ? Closure.merge(roots) : roots;
        machine = new Machine(model, learner, graphs);
        Futures futures = complete ? new Futures(model.names, graphs) : null;
        Symmetry symmetry = null;
        Futures partialOrder = null;
        if (futures != null) {
            if (allowed.contains(Reduction.SYMMETRY) && model.plan.progress != Progress.OWNER_ONLY) {
                symmetry = Symmetry.prove(machine, futures);
            }
            if (allowed.contains(Reduction.PARTIAL_ORDER) && !futures.buffers() && !machine.contention.isTracked()) {
                partialOrder = futures;
                applied.add(Reduction.PARTIAL_ORDER);
            }
        }
        if (merges || model.forgets) {
            applied.add(Reduction.MERGING);
        }
        if (symmetry != null) {
            applied.add(Reduction.SYMMETRY);
            machine.keepsResponses = true; // they tell apart finished processes when states are sorted
        }
        Keys keys = new Keys(machine, merges || symmetry != null ? futures : null, symmetry);
        liveness = new Liveness(machine, symmetry == null ? keys : new Keys(machine, futures, null));
        outcomes = new Outcomes(model.names, symmetry != null);
        search = new Search(machine, keys, liveness, partialOrder, outcomes);
    }

    /**
     * Reenacts a few schedules, to notice state that is shared outside registers: the processes one after another in
     * both orders, and some seeded random ones.
     */
    void audit() {
        Random random = new Random(0);
        for (int audit = 0; audit < (machine.processes == 1 ? 1 : AUDITS); audit++) {
            State state = machine.initial();
            List<Integer> moves = machine.moves(state);
            for (int made = 0; made < AUDIT_MOVES && !moves.isEmpty(); made++) {
                Integer same = audit < 2 || random.nextInt(3 * audit) == 0 ? null : moveOfSameProcess(state, moves);
                int index = audit == 0 ? 0 : audit == 1 ? moves.size() - 1 : random.nextInt(moves.size());
                state = machine.after(state, same != null ? same : moves.get(index));
                moves = machine.moves(state);
            }
            new Reenactment(machine.model, state, false);
        }
    }

    private static @Nullable Integer moveOfSameProcess(State state, List<Integer> moves) {
        return moves.stream()
                .filter(move -> state.parent != null && Moves.process(move) == Moves.process(state.move))
                .findFirst()
                .orElse(null);
    }
}
