package com.example;

import java.util.ArrayDeque;

/** A right queue, for the manual's commands. */
public final class Queue {
    private final ArrayDeque<Integer> elements = new ArrayDeque<>();

    public synchronized boolean offer(int element) {
        return elements.offer(element);
    }

    public synchronized Integer poll() {
        return elements.poll();
    }
}
