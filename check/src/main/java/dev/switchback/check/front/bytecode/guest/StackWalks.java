package dev.switchback.check.front.bytecode.guest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code StackWalker}, on the frames that a stack trace has. */
final class StackWalks {
    private static final String WALKER = "java/lang/StackWalker.";

    /** To ask for what it leaves out is unsupported. */
    private abstract static class Frame implements StackWalker.StackFrame {
        @SuppressWarnings("NullAway.Init") // it is made without a constructor
        Class<?> type;

        @SuppressWarnings("NullAway.Init")
        StackTraceElement element;

        @Override
        public String getClassName() {
            return element.getClassName();
        }

        @Override
        public String getMethodName() {
            return element.getMethodName();
        }

        @Override
        public Class<?> getDeclaringClass() {
            return type;
        }

        @Override
        public @Nullable String getFileName() {
            return element.getFileName();
        }

        @Override
        public int getLineNumber() {
            return element.getLineNumber();
        }

        @Override
        public boolean isNativeMethod() {
            return false;
        }

        @Override
        public StackTraceElement toStackTraceElement() {
            return element;
        }

        @Override
        public String toString() {
            return element.toString();
        }
    }

    private StackWalks() {}

    @Replaces(WALKER + "walk(Ljava/util/function/Function;)")
    static Object walk(StackWalker walker, Function<Stream<StackWalker.StackFrame>, Object> function) {
        return function.apply(frames().stream());
    }

    @Replaces(WALKER + "forEach(Ljava/util/function/Consumer;)")
    static void forEach(StackWalker walker, Consumer<StackWalker.StackFrame> action) {
        frames().forEach(action);
    }

    @Replaces(WALKER + "getCallerClass()")
    static Class<?> callerClass(StackWalker walker) {
        return frames().get(1).getDeclaringClass();
    }

    private static List<StackWalker.StackFrame> frames() {
        Object[] callers = Primitives.callers();
        List<StackWalker.StackFrame> frames = new ArrayList<>();
        for (int at = 0; at < callers.length; at += 2) {
            Frame frame = Primitives.allocate(Frame.class);
            frame.type = (Class<?>) callers[at];
            frame.element = (StackTraceElement) callers[at + 1];
            frames.add(frame);
        }
        return frames;
    }
}
