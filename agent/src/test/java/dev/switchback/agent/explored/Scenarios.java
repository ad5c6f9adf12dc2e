package dev.switchback.agent.explored;

import dev.switchback.agent.monitor.Admission;
import dev.switchback.check.classes.ClassScenario;

/** Makes scenarios from the calls of each thread, as in {@code "next next | outside"}. A call before a semicolon is made first, by thread 0. */
public final class Scenarios {
    private Scenarios() {}

    public static ClassScenario<Mailbox> of(String threads) {
        ClassScenario<Mailbox> scenario =
                ClassScenario.of(Scenarios::newMailbox).setting("lock.spins", 0).setting("monitor.pause", 1);
        String[] parts = threads.split("; ", -1);
        if (parts.length > 1) {
            String first = parts[0];
            scenario = scenario.before(mailbox -> call(mailbox, first));
        }
        for (String calls : parts[parts.length - 1].split("\\|", -1)) {
            scenario = scenario.thread();
            for (String name : calls.strip().split(" ", -1)) {
                scenario = scenario.call(mailbox -> call(mailbox, name));
            }
        }
        return scenario;
    }

    private static Mailbox newMailbox() {
        Admission.open(true);
        return new Mailbox();
    }

    private static Object call(Mailbox mailbox, String name) throws InterruptedException {
        return switch (name) {
            case "next" -> mailbox.next();
            case "nested" -> mailbox.nextNested();
            case "twice" -> mailbox.nextTwice();
            case "throwing" -> mailbox.nextOrThrow();
            case "inherited" -> mailbox.nextInherited();
            case "outside" -> Caller.next(mailbox);
            case "ticket" -> mailbox.ticket();
            case "within" -> mailbox.nextWithinTicketLock();
            case "then" -> mailbox.nextThenTicketLock();
            case "put" -> mailbox.put();
            case "take" -> mailbox.take();
            case "takeOutside" -> Caller.take(mailbox);
            case "putOutside" -> Caller.put(mailbox, 1);
            case "putTwoOutside" -> Caller.put(mailbox, 2);
            case "relayOutside" -> Caller.relay(mailbox);
            case "relay" -> mailbox.relay();
            case "held" -> mailbox.isHeld();
            case "interrupted" -> mailbox.keepsInterrupt();
            default -> throw new AssertionError(name);
        };
    }
}
