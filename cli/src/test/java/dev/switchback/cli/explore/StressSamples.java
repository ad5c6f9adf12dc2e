package dev.switchback.cli.explore;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** Tests of jcstress, for {@link TestCommandTest}. */
final class StressSamples {
    private StressSamples() {}

    @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag without the data.")
    @Outcome(id = "1, .*", expect = ACCEPTABLE_INTERESTING, desc = "Both.")
    @Outcome(expect = ACCEPTABLE)
    static final class MessageRules {}

    @State
    public static class Message {
        int data;
        int plainFlag;
        volatile int flag;
    }

    @JCStressTest
    @JCStressMeta(MessageRules.class)
    public static class PlainMessage {
        @Actor
        public void send(Message message) {
            message.data = 1;
            message.plainFlag = 1;
        }

        @Actor
        public void receive(II_Result seen, Message message) {
            seen.r1 = message.plainFlag;
            seen.r2 = message.data;
        }
    }

    @JCStressTest
    @JCStressMeta(MessageRules.class)
    public static class VolatileMessage {
        @Actor
        public void send(Message message) {
            message.data = 1;
            message.flag = 1;
        }

        @Actor
        public void receive(Message message, II_Result seen) {
            seen.r1 = message.flag;
            seen.r2 = message.data;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "[\"a\"]", expect = ACCEPTABLE)
    public static class Unlisted {
        String text = "";

        @Actor
        public void one() {
            text = "[\"a\"]";
        }

        @Actor
        public void other() {
            text = "b";
        }

        @Arbiter
        public void last(L_Result seen) {
            seen.r1 = text;
        }
    }

    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    @Outcome(id = "STALE", expect = FORBIDDEN)
    abstract static class MustEnd {
        volatile boolean signalled;
        boolean plainlySignalled;
    }

    @JCStressTest(Mode.Termination)
    @State
    public static class VolatileSignal extends MustEnd {
        @Actor
        public void spin() {
            while (!signalled) {
                Thread.onSpinWait();
            }
        }

        @Signal
        public void signal() {
            signalled = true;
        }
    }

    @JCStressTest(Mode.Termination)
    @State
    public static class PlainSignal extends MustEnd {
        @Actor
        @SuppressWarnings("LoopConditionChecker")
        public void spin() {
            while (!plainlySignalled) {}
        }

        @Signal
        public void signal() {
            plainlySignalled = true;
        }
    }

    @JCStressTest(Mode.Termination)
    @State
    public static class LostWakeUp extends MustEnd {
        @Actor
        @SuppressWarnings("WaitNotInLoop")
        public synchronized void await() throws InterruptedException {
            wait();
        }

        @Signal
        public synchronized void signal() {
            notifyAll();
        }
    }

    @JCStressTest(Mode.Termination)
    @State
    @Outcome(
            id = {"TERMINATED", "STALE"},
            expect = ACCEPTABLE)
    public static class ToleratedLoss extends LostWakeUp {}
}
