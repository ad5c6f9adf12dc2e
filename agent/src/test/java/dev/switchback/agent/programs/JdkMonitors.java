package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.print;
import static dev.switchback.agent.programs.Probes.visit;

import java.io.StringReader;
import java.util.List;
import java.util.Vector;

/** A caller's own block on biased objects, for a choice that has only classes of the JDK. */
@SuppressWarnings("JdkObsolete")
public final class JdkMonitors {
    private JdkMonitors() {}

    public static void main(String[] arguments) {
        print("a chosen class", () -> {
            Vector<Integer> vector = new Vector<>(List.of(1));
            return visit(body -> vector.forEach(unused -> body.run()), body -> new Outsider().accept(vector, body));
        });
        print("the program's subclass", () -> {
            Heir heir = new Heir();
            return visit(heir::hold, body -> new Outsider().accept(heir, body));
        });
        print("its private lock", () -> {
            Heir heir = new Heir();
            return visit(heir::holdPrivate, heir::holdPrivate);
        });
    }

    private static final class Heir extends StringReader {
        private final Object own = new Object();

        Heir() {
            super("");
        }

        synchronized void hold(Runnable body) {
            body.run();
        }

        void holdPrivate(Runnable body) {
            synchronized (own) {
                body.run();
            }
        }
    }
}
