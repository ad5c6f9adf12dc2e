package dev.switchback.check.front.bytecode.vm;

import java.util.List;

/**
 * The payload of an exception.
 *
 * @param stack where it was made, innermost first, without the frames that the user has never seen
 * @param raisedByTheJvm whether an instruction has failed, rather than the code thrown it on purpose
 */
public record Origin(List<Position> stack, boolean raisedByTheJvm) {
    /** Ends the name of each generated class that makes an exception for the JVM. */
    static final String THROWER = "$$Thrower";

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
