package dev.switchback.agent.explored;

/** A superclass that is not chosen, so that its method takes the real monitor. */
class Counter {
    int count;

    synchronized int nextInherited() {
        return count++;
    }
}
