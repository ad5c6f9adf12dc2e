package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a whole test's own code from its libraries, and names its threads. */
final class TestNames {
    private final GuestClasses classes;
    private final GuestProgram program;
    private final GuestState end;
    private final String testsJar;
    private final Map<GuestClass, Boolean> own = new HashMap<>();
    private final Map<HeapObject, String> threads = new HashMap<>();

    TestNames(Vm vm, GuestProgram program, GuestState end, String testClass) {
        classes = vm.classes();
        this.program = program;
        this.end = end;
        testsJar = jarOf(testClass);
    }

    /** The user's classes are in a folder, or in the test's own jar. */
    boolean isOwn(GuestClass type) {
        return own.computeIfAbsent(
                type, same -> type.isChecked() && List.of("", testsJar).contains(jarOf(type.name())));
    }

    /** Empty for a class in a folder. */
    private String jarOf(String className) {
        return classes.resources(className + ".class").stream()
                .findFirst()
                .map(url ->
                        url.getProtocol().equals("file") ? "" : url.toString().replaceFirst("!/.*", ""))
                .orElse("none");
    }

    /** The innermost of the user's frames, or else -1. */
    int ownFrame(List<Position> stack) {
        for (int at = 0; at < stack.size(); at++) {
            if (!stack.get(at).isHidden() && isOwn(stack.get(at).method().owner())) {
                return at;
            }
        }
        return -1;
    }

    /** The name that a thread has in the end. One without a name, or with another's, gets a number. */
    String of(HeapObject thread) {
        String known = threads.get(thread);
        if (known == null) {
            String given = Heap.text(program.valueAt(
                    end,
                    new Location(
                            thread,
                            classes.load("java/lang/Thread").field("name").slot())));
            known = given;
            for (int number = given.isEmpty() ? 1 : 2; known.isEmpty() || threads.containsValue(known); number++) {
                known = (given.isEmpty() ? "virtual" : given) + "#" + number;
            }
            threads.put(thread, known);
        }
        return known;
    }
}
