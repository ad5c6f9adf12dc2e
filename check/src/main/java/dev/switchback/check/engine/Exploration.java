package dev.switchback.check.engine;

import dev.switchback.check.Reduction;
import java.util.EnumSet;
import java.util.Set;

/** One pass over the states, with those of the allowed reductions that are sound for the graphs as they now are. */
final class Exploration {
    final Outcomes outcomes;
    final Search search;
    final Set<Reduction> applied = EnumSet.noneOf(Reduction.class);

    /** The graphs are completed only if symmetry, which needs that, is allowed and plausible. */
    Exploration(Machine machine, boolean complete, Set<Reduction> allowed) {
        Model model = machine.model;
        Keys keys = new Keys(machine);
        Symmetry symmetry = null;
        PartialOrder partialOrder = null;
        if (!allowed.isEmpty()) {
            Atlas atlas = new Atlas(machine.initial().nodes, machine.learner.nodeCount(), complete, model.guard);
            Futures futures = new Futures(atlas, model.names.cellCount());
            if (complete) {
                symmetry = Symmetry.prove(machine, futures);
            }
            if (allowed.contains(Reduction.PARTIAL_ORDER)) {
                partialOrder = new PartialOrder(machine, futures);
            }
            if (symmetry != null || allowed.contains(Reduction.MERGING)) {
                keys = new Keys(machine, atlas, futures, symmetry);
            }
        }
        applied.addAll(allowed);
        if (symmetry == null) {
            applied.remove(Reduction.SYMMETRY);
        } else {
            machine.keepsResponses = true; // they tell apart finished processes when states are sorted
        }
        outcomes = new Outcomes(model.names, symmetry != null);
        search = new Search(machine, keys, partialOrder, outcomes, !applied.isEmpty());
    }
}
