package dev.switchback.cli.tour;

/** One object's part of the tour. */
interface Stop {
    void visit(Screen screen) throws InterruptedException;
}
