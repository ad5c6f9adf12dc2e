package dev.switchback.check.front.register.run;

import org.jspecify.annotations.Nullable;

/** One variable under a {@link FieldWatch}, in one run. */
final class Watched {
    /** The same in every run. */
    final Object key;

    final Variable variable;

    /** Whether it outlives the run. Other threads may then be using it, so it is never scrambled. */
    final boolean lasting;

    /** What it held at the last look, or was last given. */
    private @Nullable Object expected;

    /** Who has changed it, what that process left there, and what it held before. */
    private int owner;

    private @Nullable Object real;
    private @Nullable Object earlier;

    Watched(Object key, Variable variable, boolean lasting, @Nullable Object initial) {
        this.key = key;
        this.variable = variable;
        this.lasting = lasting;
        expected = initial;
    }

    /** Returns whether it has changed since the last look, and if so credits that to the process. */
    boolean look(int process) {
        Object now = variable.get();
        if (Variable.isSame(expected, now)) {
            return false;
        }
        owner = process;
        earlier = expected;
        real = now;
        expected = now;
        return true;
    }

    void accept() {
        expected = variable.get();
    }

    /** Gives the owner what it left there, and any other process a different value. */
    void showTo(int process) {
        show(process == owner ? real : scrambled());
    }

    void restore() {
        show(real);
    }

    private void show(@Nullable Object value) {
        if (variable.set(value)) {
            expected = value;
        }
    }

    private @Nullable Object scrambled() {
        if (real instanceof Boolean flag) {
            return !flag;
        } else if (real instanceof Integer number) {
            return number + 85;
        } else if (real instanceof Long number) {
            return number + 85;
        }
        return real == null || real instanceof Number || real instanceof Character ? earlier : null;
    }
}
