package dev.switchback.stress.faults;

/** A JVM's first revocation overflows the stack. Prints whether that object and a new one work afterwards. */
final class FirstRevocation {
    private FirstRevocation() {}

    public static void main(String[] arguments) throws InterruptedException {
        Biased kind = Biased.valueOf(arguments[0]);
        Runnable use = kind.earnOnAnotherThread();
        int overflows = Descent.untilItFits(use);
        use.run();
        kind.earnOnAnotherThread().run();
        int frames = new Exception().getStackTrace().length; // a broken class of the JDK would show here
        System.out.print(overflows > 0 && frames > 0 ? "works" : "nothing overflowed");
    }
}
