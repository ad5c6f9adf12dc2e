package dev.switchback.stress.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No object keeps a thread alive that has used it and ended. */
class EndedThreadTest {
    static List<String> backEnds() {
        return Child.backEnds();
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void onlyTheTwinKeepsAThread(String backEnd) throws Exception {
        assertThat(Child.run(backEnd, Program.class)).isEqualTo("[NAIVE]");
    }

    /** Prints the kinds that keep their maker, a visitor, a thread with a short streak or one that has earned a bias. */
    static final class Program {
        @SuppressWarnings("ReachabilityFenceUsage") // an exception ends the program
        public static void main(String[] arguments) throws InterruptedException {
            List<Biased> keepers = new ArrayList<>();
            for (Biased kind : Biased.values()) {
                Runnable[] use = new Runnable[1];
                boolean kept = isKept(() -> use[0] = kind.earn());
                for (int times : new int[] {1, 3_000, 300_000}) {
                    kept |= isKept(() -> {
                        for (int i = 0; i < times; i++) {
                            use[0].run();
                        }
                    });
                }
                Reference.reachabilityFence(use);
                if (kept) {
                    keepers.add(kind);
                }
            }
            System.out.print(keepers);
        }

        private static boolean isKept(Runnable task) throws InterruptedException {
            WeakReference<Thread> ended = runToItsEnd(task);
            for (int tries = 0; tries < 20 && !ended.refersTo(null); tries++) {
                Thread.sleep(tries); // the JVM lets go of a thread a little after join returns
                System.gc();
            }
            return !ended.refersTo(null);
        }

        private static WeakReference<Thread> runToItsEnd(Runnable task) throws InterruptedException {
            Thread thread = new Thread(task);
            thread.start();
            thread.join();
            return new WeakReference<>(thread);
        }
    }
}
