package dev.switchback.check.engine.limit;

import java.util.List;

/** Finds the user's own line in a stack trace. */
public final class SourceLines {
    private static final List<String> PLUMBING = List.of(
            "dev.switchback.check.engine.",
            "dev.switchback.check.front.register.",
            "dev.switchback.register.",
            "dev.switchback.observe.",
            "dev.switchback.check.AtomicObject",
            "dev.switchback.check.CheckSession",
            "dev.switchback.check.Scenario",
            "dev.switchback.check.ScriptCaller",
            "dev.switchback.check.MonitorProperty");

    private SourceLines() {}

    /** The innermost line that is neither the JDK's nor the explorer's, or an empty string. */
    public static String innermost(StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            String module = frame.getModuleName();
            boolean jdk = module != null && (module.startsWith("java.") || module.startsWith("jdk."));
            if (!jdk && !isPlumbing(frame.getClassName())) {
                return frame.getFileName() + ":" + frame.getLineNumber();
            }
        }
        return "";
    }

    private static boolean isOrIsIn(String className, String outer) {
        return className.startsWith(outer)
                && (className.length() == outer.length() || className.charAt(outer.length()) == '$');
    }

    /** Whether a class only carries calls between the user's code and the explorer. */
    public static boolean isPlumbing(String className) {
        for (String prefix : PLUMBING) {
            if (prefix.endsWith(".") ? className.startsWith(prefix) : isOrIsIn(className, prefix)) {
                return true;
            }
        }
        return false;
    }
}
