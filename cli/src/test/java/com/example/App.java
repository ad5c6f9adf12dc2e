package com.example;

/** The program that the manual calls {@code app.jar}. */
public final class App {
    private int count;

    private synchronized void add() {
        count++;
    }

    public static void main(String[] arguments) {
        App app = new App();
        for (int call = 0; call < 2_000_000; call++) {
            app.add();
        }
        System.out.println("counted " + app.count);
    }
}
