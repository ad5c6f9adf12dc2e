package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.SourceLines;
import dev.switchback.check.front.register.plan.Edit;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Questions about where the code under test is, asked from inside its observer. */
public final class CallStack {
    private static final StackWalker WALKER = StackWalker.getInstance();
    private static final String PROCESS_RUN = ProcessRun.class.getName();

    private CallStack() {}

    /** The file and line of the access. A heavy fence is credited to whoever asked the fence's own class for it. */
    public static String source(boolean heavyFence) {
        List<StackFrame> frames = WALKER.walk(all -> ofScript(all).toList());
        for (StackFrame frame : frames) {
            if (!heavyFence || !frame.getClassName().equals(frames.get(0).getClassName())) {
                return line(frame);
            }
        }
        return frames.isEmpty() ? "" : line(frames.get(0));
    }

    /** The file and line that called an atomic object, or the stand-in that is made of one. */
    static String callerOfAtomicObject() {
        return WALKER.walk(all -> ofScript(all)
                .filter(frame -> !frame.getClassName().equals("dev.switchback.check.task.StandIn"))
                .findFirst()
                .map(CallStack::line)
                .orElse("an unknown line"));
    }

    /** Equal for two steps if and only if they come from the same instruction through the same calls. */
    public static List<String> position() {
        return WALKER.walk(all -> ofScript(all)
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + "@" + frame.getByteCodeIndex())
                .toList());
    }

    /** Whether a mutation applies where the code is. */
    static boolean matches(Edit edit) {
        return (edit.method().isEmpty() || inMethod(edit.method()))
                && (edit.line().isEmpty() || any(frame -> line(frame).equals(edit.line())));
    }

    private static boolean inMethod(String method) {
        return any(frame -> {
            String name = frame.getMethodName();
            if (!method.endsWith(name)) {
                return false;
            }
            String full = frame.getClassName().replace('$', '.') + "." + name;
            return full.equals(method) || full.endsWith("." + method);
        });
    }

    private static boolean any(Predicate<StackFrame> test) {
        return WALKER.walk(all -> ofScript(all).anyMatch(test));
    }

    /** Stops at the script's own start, since one process can be run from inside another's step. */
    private static Stream<StackFrame> ofScript(Stream<StackFrame> all) {
        return all.takeWhile(frame -> !(frame.getClassName().equals(PROCESS_RUN)
                        && frame.getMethodName().equals("act")))
                .filter(frame -> !SourceLines.isPlumbing(frame.getClassName()));
    }

    private static String line(StackFrame frame) {
        return frame.getFileName() + ":" + frame.getLineNumber();
    }
}
