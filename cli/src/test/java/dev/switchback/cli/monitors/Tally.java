package dev.switchback.cli.monitors;

import java.io.IOException;
import java.util.Arrays;

/** A program with a busy monitor. It repeats its arguments and its input, and exits with the first argument. */
public final class Tally {
    private int count;

    private synchronized void raise() {
        count++;
    }

    public static void main(String[] arguments) throws IOException {
        Tally tally = new Tally();
        for (int round = 0; round < 2_000_000; round++) {
            tally.raise();
        }
        System.out.println(Arrays.toString(arguments) + " " + tally.count);
        System.in.transferTo(System.out);
        System.out.flush();
        System.exit(Integer.parseInt(arguments[0]));
    }
}
