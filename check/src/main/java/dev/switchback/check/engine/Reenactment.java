package dev.switchback.check.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a whole schedule on the real code, in its true order, with a thread for each process. The graphs were learned one
 * process at a time, so if the processes affect each other outside registers, this is where they leave their trails.
 */
final class Reenactment {
    /** Where a process was when it announced a step, and the options of its latest choice. */
    record Place(String stage, String source, List<?> options) {}

    final World world;
    private final Model model;
    private final boolean told;
    private final List<Integer> order;
    private final List<Part> parts = new ArrayList<>();
    private int position;

    /** Runs it. If it is to be told, each step's place is noted. */
    Reenactment(Model model, State end, boolean told) {
        this.model = model;
        this.told = told;
        world = new World(model);
        world.strict = true;
        order = end.schedule().stream()
                .filter(move -> !Moves.isFlush(move))
                .map(Moves::process)
                .toList();
        for (Trail trail : end.trails()) {
            parts.add(new Part(parts.size(), trail));
        }
        while (position < order.size() && !world.isOver()) {
            parts.get(order.get(position)).takeTurn();
        }
        for (Part part : parts) {
            if (!part.started && part.trail.root().step.kind() == Step.Kind.THROWN && !world.isOver()) {
                part.takeTurn();
            }
        }
        boolean cutShort = world.isOver();
        world.close();
        if (cutShort) {
            throw model.unrepeatable("A process used a holder of registers that never reached it through a register");
        }
    }

    Place place(int process, int step) {
        return parts.get(process).places.get(step);
    }

    @Nullable
    Throwable thrown(int process) {
        return parts.get(process).actor.thrown();
    }

    private final class Part implements Driver {
        final int process;
        final Trail trail;
        final Actor actor;
        final List<Place> places = new ArrayList<>();
        boolean started;

        Part(int process, Trail trail) {
            this.process = process;
            this.trail = trail;
            actor = new Actor(world, process, this);
        }

        void takeTurn() {
            Coroutine coroutine = model.coroutine(process);
            if (started) {
                coroutine.resume();
            } else {
                started = true;
                if (told) {
                    coroutine.rename("replay p" + process);
                }
                coroutine.start(actor::act);
            }
            model.guard.check();
        }

        @Override
        public int next(Actor asking, int taken, Step step, @Nullable End ended) {
            if (!trail.agrees(taken, step, ended)) {
                throw model.strayed(asking);
            }
            if (told) {
                boolean heavy = step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END;
                places.add(new Place(asking.stage(), Frames.source(heavy), asking.options()));
            }
            if (step.kind().isLast()) {
                return 0;
            }
            while (position == order.size() || order.get(position) != process) {
                model.coroutine(process).pause();
            }
            position++;
            return trail.result(taken);
        }
    }
}
