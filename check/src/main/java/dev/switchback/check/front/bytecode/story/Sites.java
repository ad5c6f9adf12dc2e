package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.front.bytecode.loading.ClassTrait;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.Position;
import java.util.List;

/** Tells the code that a story is about from the library code that it calls. */
final class Sites {

    /**
     * Where a step is told.
     *
     * @param callers the frames from the innermost that is shown outwards
     * @param inside the library's method that was called from there, if steps inside it are folded; else empty
     */
    record Site(List<Position> callers, String inside) {
        String source() {
            return callers.isEmpty() ? "" : callers.get(0).source();
        }
    }

    /** Whose steps count as those of a call, unless the class under test is one of theirs. */
    enum Folded {
        NOTHING,
        JDK,
        JDK_AND_SWITCHBACK
    }

    private final GuestClass target;
    private final Folded folded;

    Sites(GuestClass target, Folded folded) {
        this.target = target;
        this.folded = folded;
    }

    Site of(ThreadNode node) {
        return of(node.thread());
    }

    /** The frame that chose to make a thread's next access. */
    Position innermost(GuestThread thread) {
        List<Position> stack = thread.stack();
        return stack.stream()
                .filter(position ->
                        !position.isHidden() && !isThin(position.method().owner()))
                .findFirst()
                .orElse(stack.get(0));
    }

    Site of(GuestThread thread) {
        List<Position> stack =
                thread.stack().stream().filter(position -> !position.isHidden()).toList();
        int shown = 0;
        while (shown < stack.size() - 1 && !isShown(stack.get(shown).method().owner())) {
            shown++;
        }
        GuestMethod called = shown == 0 ? null : called(stack.subList(0, shown));
        return new Site(
                stack.subList(shown, stack.size()),
                called == null || isThin(called.owner()) ? "" : called.owner().shortName() + "." + called.name());
    }

    /** The outermost of the folded frames, or what Switchback calls from there, which tells a fast stage from its fallback. */
    private static GuestMethod called(List<Position> frames) {
        GuestMethod called = frames.get(frames.size() - 1).method();
        for (int at = frames.size() - 2; at >= 0 && called.owner().isLibrary(); at--) {
            GuestMethod inner = frames.get(at).method();
            called = inner.owner().isJdk() && !isThin(inner.owner()) ? inner : called;
        }
        return called;
    }

    static boolean isThin(GuestClass type) {
        return ClassTrait.THIN.isOf(type);
    }

    /** If the class under test is the JDK's, it is shown with its supertypes and the classes nested in them. */
    private boolean isShown(GuestClass type) {
        if (isThin(type)) {
            return type == target;
        }
        if (type.isLibrary() && folded == Folded.JDK_AND_SWITCHBACK) {
            return target.isLibrary();
        }
        return folded == Folded.NOTHING
                || !type.isJdk()
                || (target.isJdk()
                        && target.supertypes().stream()
                                .anyMatch(above -> type == above || type.name().startsWith(above.name() + "$")));
    }
}
