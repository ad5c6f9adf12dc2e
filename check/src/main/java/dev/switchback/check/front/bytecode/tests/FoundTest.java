package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.scenario.ScriptedCall;

/** A test that has been found in a class. */
public sealed interface FoundTest permits FoundTest.Disabled, FoundTest.Unsupported, FoundTest.Threaded, StressTest {
    /** As {@code switchback test} takes it, without the package. */
    String name();

    /** One that its author has switched off. The reason may be empty. */
    record Disabled(String name, String reason) implements FoundTest {}

    /** One of a form that the checker cannot run. The reason ends the sentence "It ...". */
    record Unsupported(String name, String reason) implements FoundTest {}

    /**
     * A {@code main} method or a JUnit test.
     *
     * @param className the internal name of its class
     * @param hasTimeLimit whether it has a {@code @Timeout}, or JUnit 4's {@code timeout}
     */
    record Threaded(String name, String className, ScriptedCall body, boolean isMainMethod, boolean hasTimeLimit)
            implements FoundTest {
        Threaded(String name, String className, ScriptedCall body, boolean isMainMethod) {
            this(name, className, body, isMainMethod, false);
        }
    }
}
