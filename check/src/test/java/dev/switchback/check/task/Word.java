package dev.switchback.check.task;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;

/** One shared word, from which the tests build small implementations. */
final class Word {
    private static final IntRegister<Word> VALUE = IntRegister.of(MethodHandles.lookup(), Word.class, "value");

    @SuppressWarnings("unused")
    private int value;

    Word() {
        Environment.created(this);
    }

    /** Solves consensus for proposals other than 0. */
    int decide(int proposal) {
        return VALUE.compareAndSet(this, 0, proposal) ? proposal : VALUE.getVolatile(this);
    }

    /** Returns 0, 1, 2 and so on. */
    int next() {
        return VALUE.getAndAdd(this, 1);
    }

    int read() {
        return VALUE.getVolatile(this);
    }
}
