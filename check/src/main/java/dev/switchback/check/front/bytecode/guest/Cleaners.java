package dev.switchback.check.front.bytecode.guest;

import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;

/** No object is ever collected, so a cleaner needs no thread. An action runs only if the code asks for it. */
final class Cleaners {
    private record Once(Runnable action, AtomicBoolean done) implements Cleaner.Cleanable {
        @Override
        public void clean() {
            if (done.compareAndSet(false, true)) {
                action.run();
            }
        }
    }

    private Cleaners() {}

    @Replaces({"java/lang/ref/Cleaner.create()", "jdk/internal/ref/CleanerFactory.cleaner()"})
    static Cleaner create() {
        return Primitives.standIn(Cleaner.class);
    }

    @Replaces("java/lang/ref/Cleaner.create(Ljava/util/concurrent/ThreadFactory;)")
    static Cleaner create(ThreadFactory factory) {
        Objects.requireNonNull(factory, "threadFactory");
        return create();
    }

    @Replaces("java/lang/ref/Cleaner.register(Ljava/lang/Object;Ljava/lang/Runnable;)")
    static Cleaner.Cleanable register(Cleaner cleaner, Object object, Runnable action) {
        Objects.requireNonNull(object, "obj");
        return new Once(Objects.requireNonNull(action, "action"), new AtomicBoolean());
    }
}
