package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The local objects that one store makes reachable, and the shared objects that take their place. Those are named by the
 * call, their contents and a serial number, so a name does not depend on what other threads have allocated.
 */
final class Publication {
    private final GuestThread thread;
    private final List<HeapObject> locals;
    private final List<HeapObject> twins;
    private final List<Object> contents;

    Publication(GuestThread thread, HeapObject root, Map<List<Object>, List<HeapObject>> known) {
        this.thread = thread;
        ObjectGraph graph = new ObjectGraph();
        graph.add(root);
        graph.addObjects();
        locals = graph.objects;
        contents = graph.words;
        int serial = thread.serial;
        Map<Integer, GuestClass> unfinished = new HashMap<>();
        for (Frame frame : thread.frames) {
            int index = frame.method.name().equals("<init>") ? locals.indexOf(frame.locals[0]) : -1;
            if (index >= 0) {
                unfinished.put(index, frame.method.owner());
            }
        }
        twins = known.computeIfAbsent(List.of(thread.number, thread.call, serial, unfinished, graph.words), name -> {
            List<HeapObject> made = ObjectGraph.read(graph.words.toArray(), 1);
            HeapObject.Maker maker = new HeapObject.Maker(thread.number, thread.call);
            for (int i = 0; i < made.size(); i++) {
                HeapObject twin = made.get(i);
                twin.shared = true;
                twin.escapedFrom = unfinished.get(i);
                twin.maker = maker;
                twin.hash = twin.hash != 0 ? twin.hash : Heap.hash(thread.number, thread.call, serial, i);
            }
            markExposed(made);
            return made;
        });
        thread.publishing = twins;
    }

    /** All that a final field leads to is safe to read through a race (JLS 17.5). */
    private static void markExposed(List<HeapObject> objects) {
        objects.forEach(object -> object.exposed = true);
        Set<HeapObject> among = Set.copyOf(objects);
        Deque<HeapObject> safe = new ArrayDeque<>();
        objects.forEach(object -> protect(object, false, among, safe));
        while (!safe.isEmpty()) {
            protect(safe.remove(), true, among, safe);
        }
        objects.get(0).exposed = true; // the store itself leads to it
    }

    private static void protect(HeapObject holder, boolean wholly, Set<HeapObject> among, Deque<HeapObject> safe) {
        for (int slot = 0; slot < holder.slots.length; slot++) {
            if ((wholly || holder.isFrozen(slot))
                    && holder.slots[slot] instanceof HeapObject held
                    && held.exposed
                    && among.contains(held)) {
                held.exposed = false;
                safe.add(held);
            }
        }
    }

    List<HeapObject> objects() {
        return twins;
    }

    List<Object> contents() {
        return contents;
    }

    HeapObject root() {
        return twins.get(0);
    }

    /** The store has happened, so the thread now refers to the shared objects. */
    void complete() {
        IdentityHashMap<Object, Object> replacements = new IdentityHashMap<>();
        for (int i = 0; i < locals.size(); i++) {
            replacements.put(locals.get(i), twins.get(i));
        }
        Deque<List<Object>> unseen = new ArrayDeque<>(List.of(thread.held, thread.confined));
        for (Frame frame : thread.frames) {
            unseen.add(Arrays.asList(frame.locals));
            unseen.add(Arrays.asList(frame.stack).subList(0, frame.sp));
        }
        while (!unseen.isEmpty()) {
            unseen.remove().replaceAll(value -> {
                if (value instanceof HeapObject object
                        && !object.shared
                        && replacements.putIfAbsent(object, object) == null) {
                    unseen.add(Arrays.asList(object.slots));
                }
                return replacements.getOrDefault(value, value);
            });
        }
    }
}
