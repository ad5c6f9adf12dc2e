package com.example;

/** Publishes without a release, for the manual's commands. */
public final class Note {
    private int text;
    private boolean written;

    public void write() {
        text = 1;
        written = true;
    }

    public int read() {
        return written ? text : -1;
    }
}
