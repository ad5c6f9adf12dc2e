package dev.switchback.check.front.bytecode.cost;

import dev.switchback.Abortable;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.observe.CountedAs;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Type;

/** Tells from a thread's stack which stage or hand-over its next step belongs to. */
final class StageNames {
    /** For the steps outside every stage. It is listed only beside a stage. */
    static final String OTHER = "other code";

    private static final String API = Abortable.class.getPackageName().replace('.', '/');

    /** The superclass of the links and wrappers, which call stages and take no step themselves. */
    private static final String COMPOSITE = API + "/Composite";

    private static final String MARK = Type.getDescriptor(CountedAs.class);

    private StageNames() {}

    static String of(ThreadNode node) {
        List<GuestMethod> innermostFirst = node.thread().stack().stream()
                .filter(position -> !position.isHidden())
                .map(Position::method)
                .toList();
        return stageOfChain(innermostFirst).or(() -> marked(innermostFirst)).orElse(OTHER);
    }

    /** The class of what the outermost chain has called, so a nested chain counts towards the stage around it. */
    private static Optional<String> stageOfChain(List<GuestMethod> innermostFirst) {
        boolean inChain = false;
        for (int frame = innermostFirst.size() - 1; frame >= 0; frame--) {
            GuestClass owner = innermostFirst.get(frame).owner();
            if (owner.isA(COMPOSITE)) {
                inChain = true;
            } else if (inChain && !owner.isJdk() && !owner.packageName().equals(API)) {
                return Optional.of(owner.shortName());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> marked(List<GuestMethod> innermostFirst) {
        return innermostFirst.stream()
                .flatMap(method -> method.annotations().stream())
                .filter(annotation -> annotation.desc.equals(MARK))
                .map(annotation -> (String) annotation.values.get(1))
                .findFirst();
    }
}
