package dev.switchback.check.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the other processes just far enough to make the objects that one process reads. Each follows its trail from a
 * real schedule, so whatever it reads in turn was published earlier in that schedule, and nobody waits in a circle.
 */
final class Suppliers {
    private final World world;
    private final List<Trail> trails;
    private final @Nullable Follower[] followers;
    private final int learner;

    Suppliers(World world, List<Trail> trails, int learner) {
        this.world = world;
        this.trails = trails;
        this.learner = learner;
        followers = new Follower[trails.size()];
    }

    void fetch(int name) {
        int maker = world.names.maker(name);
        if (maker < 0 || maker == learner) {
            return;
        }
        Follower follower = followers[maker];
        if (follower == null) {
            follower = new Follower(maker);
            followers[maker] = follower;
        }
        int novelties = world.novelties.size();
        boolean discovering = world.model.discovering;
        world.model.discovering = false;
        follower.runUntil(name);
        if (world.isOver()) {
            throw new Stop();
        }
        world.model.discovering = discovering;
        world.novelties.subList(novelties, world.novelties.size()).clear(); // those were settled when it was learned
    }

    private final class Follower implements Driver {
        private final int process;
        private final Trail trail;

        /** The steps up to its last publication. Nobody needs more of it. */
        private final int useful;

        private boolean started;
        private boolean busy;
        private boolean nested;
        private int wanted;

        Follower(int process) {
            this.process = process;
            trail = trails.get(process);
            int steps = trail.length();
            while (steps > 0 && !publishes(steps - 1)) {
                steps--;
            }
            useful = steps;
        }

        private boolean publishes(int index) {
            Step step = trail.node(index).step;
            return step.kind().writes()
                    && world.names.maker(step.value()) == process
                    && (step.kind() != Step.Kind.COMPARE_AND_SET || trail.result(index) == Names.TRUE);
        }

        void runUntil(int name) {
            if (busy || nested) {
                return;
            }
            busy = true;
            wanted = name;
            if (started) {
                world.model.coroutine(process).resume();
            } else {
                started = true;
                nested = world.model.nests && needsNobody();
                Actor actor = new Actor(world, process, this);
                if (nested) {
                    actor.act();
                } else {
                    world.model.coroutine(process).start(actor::act);
                }
            }
            busy = false;
        }

        /** If so it never has to pause, and can run on the caller's stack, which is far cheaper than a thread's turn. */
        private boolean needsNobody() {
            for (int index = 0; index < useful; index++) {
                Step.Kind kind = trail.node(index).step.kind();
                int result = trail.result(index);
                if ((kind == Step.Kind.READ || kind == Step.Kind.SWAP)
                        && world.names.maker(result) != process
                        && !world.isBound(result)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int next(Actor actor, int taken, Step step, @Nullable End ended) {
            if (!trail.agrees(taken, step, ended)) {
                throw world.model.strayed(actor);
            }
            if (taken >= useful) {
                if (nested) {
                    throw actor.retire();
                }
                while (true) {
                    world.model.coroutine(process).pause();
                }
            }
            while (!nested && world.isBound(wanted)) {
                world.model.coroutine(process).pause();
            }
            return trail.result(taken);
        }
    }
}
