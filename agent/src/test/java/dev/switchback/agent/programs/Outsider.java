package dev.switchback.agent.programs;

import java.util.function.BiConsumer;

/** A block on any object, in a class that is defined in several ways. */
public final class Outsider implements BiConsumer<Object, Runnable> {
    @Override
    public void accept(Object subject, Runnable body) {
        synchronized (subject) {
            body.run();
        }
    }
}
