package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.against;
import static dev.switchback.agent.programs.Probes.classFile;
import static dev.switchback.agent.programs.Probes.outsider;
import static dev.switchback.agent.programs.Probes.print;
import static dev.switchback.agent.programs.Probes.visit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Vector;

/** Takes a monitor in every way there is, while its owner is in a biased frame. */
@SuppressWarnings("JdkObsolete")
public final class Exclusion {
    private Exclusion() {}

    public static void main(String[] arguments) {
        print("the same method", () -> against((account, body) -> ((Account) account).hold(body)));
        print("an inherited method", () -> against((account, body) -> ((Account) account).inherited(body)));
        print("a caller's block", () -> against(new Outsider()));
        print("a chosen class's block", () -> against(new Keeper()::holdOther));
        print("another loader", () -> against(outsider(new Probes.Stranger().define(classFile("Outsider")))));
        print(
                "a direct buffer",
                () -> against(outsider(new Probes.Stranger().defineFromBuffer(classFile("Outsider")))));
        print("a hidden class", () -> {
            MethodHandles.Lookup hidden = MethodHandles.lookup().defineHiddenClass(classFile("Outsider"), true);
            return against(outsider(hidden.lookupClass()));
        });
        print(
                "a class that is loaded meanwhile",
                () -> against((account, body) -> {
                    try {
                        outsider(new Probes.Stranger().define(classFile("Outsider")))
                                .accept(account, body);
                    } catch (IOException | ReflectiveOperationException unexpected) {
                        throw new AssertionError(unexpected);
                    }
                }));
        print("a subclass", () -> {
            Account savings = new Account.Savings();
            return visit(savings::hold, savings::inherited);
        });
        print("a block on another object", () -> {
            Account account = new Account();
            return visit(body -> new Keeper().holdOther(account, body), account::hold);
        });
        print("a private lock", () -> {
            Keeper keeper = new Keeper();
            return visit(keeper::holdPrivate, keeper.new Nestmate()::holdPrivate);
        });
        print("a static private lock", () -> visit(Keeper::holdShared, Keeper::holdShared));
        print("a reentrant lock", () -> {
            Keeper keeper = new Keeper();
            return visit(keeper::holdReentrant, keeper::holdReentrant);
        });
        print("after a wait", () -> {
            Account account = new Account();
            return visit(body -> account.hold(() -> afterWait(account, body)), account::inherited);
        });
        printOfTheJdk();
    }

    private static void printOfTheJdk() {
        print("a Vector and a caller's block", () -> {
            Vector<Runnable> vector = new Vector<>(List.of(() -> {}));
            return visit(body -> vector.forEach(unused -> body.run()), body -> new Outsider().accept(vector, body));
        });
        print("a Vector and its iterator", () -> {
            Vector<Integer> vector = new Vector<>(List.of(1));
            return visit(body -> vector.forEach(unused -> body.run()), body -> {
                vector.iterator().forEachRemaining(unused -> body.run());
            });
        });
        print("a block of the JDK's on the program's object", () -> {
            LockedReader reader = new LockedReader();
            return visit(reader::hold, body -> {
                try (BufferedReader buffered = new BufferedReader(reader) {}) {
                    buffered.mark(1);
                    body.run();
                } catch (IOException impossible) {
                    throw new UncheckedIOException(impossible);
                }
            });
        });
        print("a method that the program inherits from the JDK", () -> {
            Dice dice = new Dice();
            dice.hold(() -> {}); // the constructor has taken the real monitor, so the bias has to be earned
            return visit(dice::hold, body -> {
                dice.setSeed(1);
                body.run();
            });
        });
        print("a wrapper whose mutex is itself", () -> {
            List<Integer> list = Collections.synchronizedList(List.of(1));
            return visit(body -> list.forEach(unused -> body.run()), body -> new Outsider().accept(list, body));
        });
    }

    @SuppressWarnings("WaitNotInLoop")
    private static void afterWait(Account account, Runnable body) {
        try {
            account.wait(1);
        } catch (InterruptedException unexpected) {
            throw new AssertionError(unexpected);
        }
        body.run();
    }

    private static final class LockedReader extends StringReader {
        LockedReader() {
            super("");
        }

        synchronized void hold(Runnable body) {
            body.run();
        }
    }

    /** Is chosen, and its superclass in the JDK is not. */
    @SuppressWarnings("serial")
    public static final class Dice extends Random {
        synchronized void hold(Runnable body) {
            body.run();
        }
    }
}
