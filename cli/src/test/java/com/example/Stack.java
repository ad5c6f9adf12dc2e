package com.example;

import dev.switchback.bias.Switchback;
import java.util.ArrayDeque;
import java.util.concurrent.LinkedBlockingDeque;

/** A right stack on a guarded {@code Switchback}, for the manual's commands. */
public final class Stack {
    private final Switchback<ArrayDeque<Integer>, LinkedBlockingDeque<Integer>> elements =
            Switchback.guarded(new ArrayDeque<>(), ArrayDeque::new, LinkedBlockingDeque::new);

    public void push(int element) {
        elements.run(ArrayDeque::push, LinkedBlockingDeque::push, element);
    }

    public Integer pop() {
        return elements.<Integer>apply(ArrayDeque::poll, LinkedBlockingDeque::poll);
    }
}
