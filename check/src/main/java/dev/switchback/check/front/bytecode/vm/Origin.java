package dev.switchback.check.front.bytecode.vm;

import java.util.List;
import java.util.Set;

/**
 * The payload of an exception.
 *
 * @param stack where it was made, innermost first, without the frames that the user has never seen
 * @param raisedByTheJvm whether an instruction has failed, rather than the code thrown it on purpose
 */
public record Origin(List<Position> stack, boolean raisedByTheJvm) {
    /** Ends the name of each generated class that makes an exception for the JVM. */
    static final String THROWER = "$$Thrower";

    /** Exceptions that say no more than their cause does. */
    private static final Set<String> WRAPPERS = Set.of(
            "java/lang/RuntimeException",
            "java/lang/IllegalStateException",
            "java/lang/reflect/InvocationTargetException",
            "java/lang/reflect/UndeclaredThrowableException",
            "java/util/concurrent/CompletionException",
            "java/util/concurrent/ExecutionException");

    private static final int MAX_WRAPPERS = 8;

    /** Whether it is an {@code Error} or the JVM has raised it, however it has been wrapped since. */
    public static boolean isBreakdown(HeapObject throwable) {
        HeapObject inner = throwable;
        for (int i = 0; i < MAX_WRAPPERS && WRAPPERS.contains(inner.type().name()); i++) {
            if (inner.peek(inner.type().findField("target") == null ? "cause" : "target") instanceof HeapObject cause) {
                inner = cause;
            }
        }
        return (inner.payload() instanceof Origin origin && origin.raisedByTheJvm)
                || inner.type().isA("java/lang/Error");
    }

    /** The origin of an exception that a thread is making. */
    public static Origin of(GuestThread thread, HeapObject throwable) {
        List<Position> outside = thread.stack().stream()
                .dropWhile(position ->
                        throwable.type().isSubtypeOf(position.method().owner()))
                .toList();
        return new Origin(
                outside.stream().filter(position -> !position.isHidden()).toList(),
                !outside.isEmpty() && outside.get(0).method().owner().name().endsWith(THROWER));
    }

    /** The file and line at which an exception was made, in the user's own code if possible; or an empty string. */
    public static String source(HeapObject throwable) {
        if (!(throwable.payload() instanceof Origin origin) || origin.stack.isEmpty()) {
            return "";
        }
        return origin.stack.stream()
                .filter(position -> !position.method().owner().isJdk())
                .findFirst()
                .orElse(origin.stack.get(0))
                .source();
    }
}
