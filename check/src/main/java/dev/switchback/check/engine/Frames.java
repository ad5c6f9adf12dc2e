package dev.switchback.check.engine;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Questions about where the code under test is, asked from inside its observer. */
final class Frames {
    private static final StackWalker WALKER = StackWalker.getInstance();
    private static final String ACTOR = Actor.class.getName();

    private Frames() {}

    /** The file and line of the access. A heavy fence is credited to whoever asked the fence's own class for it. */
    static String source(boolean heavyFence) {
        List<StackFrame> frames = WALKER.walk(all -> ofScript(all).toList());
        for (StackFrame frame : frames) {
            if (!heavyFence || !frame.getClassName().equals(frames.get(0).getClassName())) {
                return line(frame);
            }
        }
        return frames.isEmpty() ? "" : line(frames.get(0));
    }

    /** Equal for two steps if and only if they come from the same instruction through the same calls. */
    static List<String> position() {
        return WALKER.walk(all -> ofScript(all)
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + "@" + frame.getByteCodeIndex())
                .toList());
    }

    static boolean inMethod(String method) {
        return any(frame -> {
            String name = frame.getMethodName();
            if (!method.endsWith(name)) {
                return false;
            }
            String full = frame.getClassName().replace('$', '.') + "." + name;
            return full.equals(method) || full.endsWith("." + method);
        });
    }

    static boolean atLine(String line) {
        return any(frame -> line(frame).equals(line));
    }

    /** The innermost line that is neither the JDK's nor the explorer's. */
    static String source(StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            String module = frame.getModuleName();
            boolean jdk = module != null && (module.startsWith("java.") || module.startsWith("jdk."));
            if (!jdk && !isPlumbing(frame.getClassName())) {
                return frame.getFileName() + ":" + frame.getLineNumber();
            }
        }
        return "";
    }

    private static boolean any(Predicate<StackFrame> test) {
        return WALKER.walk(all -> ofScript(all).anyMatch(test));
    }

    /** Stops at the script's own start, since one process can be run from inside another's step. */
    private static Stream<StackFrame> ofScript(Stream<StackFrame> all) {
        return all.takeWhile(frame -> !(frame.getClassName().equals(ACTOR)
                        && frame.getMethodName().equals("act")))
                .filter(frame -> !isPlumbing(frame.getClassName()));
    }

    private static boolean isPlumbing(String className) {
        return className.startsWith("dev.switchback.check.engine.")
                || className.startsWith("dev.switchback.register.")
                || className.startsWith("dev.switchback.observe.")
                || className.equals("dev.switchback.check.AtomicObject");
    }

    private static String line(StackFrame frame) {
        return frame.getFileName() + ":" + frame.getLineNumber();
    }
}
