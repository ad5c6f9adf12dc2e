package dev.switchback.agent.programs;

import java.io.Serializable;
import java.util.concurrent.Callable;

/** A chosen class. It has no serialVersionUID, so that the default one is compared. */
@SuppressWarnings("serial")
public class Account extends Ledger implements Serializable, Cloneable {
    String name;
    int balance;

    public synchronized void hold(Runnable body) {
        body.run();
    }

    public synchronized <T> T with(Callable<T> body) throws Exception {
        return body.call();
    }

    public synchronized void add(int amount) {
        balance += amount;
    }

    public synchronized int nameLength() {
        String known = name;
        return known.length();
    }

    public synchronized void recurse() {
        balance++;
        if (balance > 0) {
            recurse();
        }
    }

    @Override
    public synchronized Account clone() {
        try {
            return (Account) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Is biased through its superclass. */
    public static class Savings extends Account {
        @Override
        public synchronized void hold(Runnable body) {
            body.run();
        }
    }

    /** Native code could lock it. */
    public static class Native extends Account {
        synchronized native void unlinked();
    }
}
