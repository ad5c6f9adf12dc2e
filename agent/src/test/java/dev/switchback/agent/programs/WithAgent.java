package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.OtherAgent.firstSeen;
import static dev.switchback.agent.programs.OtherAgent.instrumentation;
import static dev.switchback.agent.programs.Probes.against;
import static dev.switchback.agent.programs.Probes.classFile;
import static dev.switchback.agent.programs.Probes.print;

import dev.switchback.agent.programs.OtherAgent.Blockless;
import java.lang.instrument.ClassDefinition;
import java.util.Arrays;
import java.util.Vector;

/** Has its classes changed by {@link OtherAgent}. */
public final class WithAgent {
    private WithAgent() {}

    public static void main(String[] arguments) {
        new Account().add(1);
        print("sees the class file as it is on disk", () -> Arrays.equals(firstSeen, classFile("Account")));
        print("a block that the agent adds", () -> against(new Blockless()));
        print("after a retransformation", () -> {
            instrumentation.retransformClasses(Account.class, Vector.class, Blockless.class);
            return against(new Blockless());
        });
        print("after a redefinition", () -> {
            instrumentation.redefineClasses(new ClassDefinition(Outsider.class, classFile("Outsider")));
            String outsider = against(new Outsider());
            instrumentation.redefineClasses(new ClassDefinition(Account.class, classFile("Account")));
            return outsider + "; " + against(new Outsider());
        });
    }
}
