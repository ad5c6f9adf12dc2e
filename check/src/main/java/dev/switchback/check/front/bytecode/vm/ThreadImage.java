package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that a stopped thread's future depends on, as a value. Dead variables and garbage are left out. */
public final class ThreadImage {
    private final Object[] words;
    private final int objectsAt;
    private final int hash;

    public ThreadImage(GuestThread thread) {
        ObjectGraph graph = new ObjectGraph();
        graph.add(thread.number);
        graph.add(thread.call);
        for (int counter : thread.counters) {
            graph.add(counter);
        }
        for (List<Object> values : List.of(thread.held, thread.confined, thread.initialized)) {
            graph.add(values.size());
            values.forEach(graph::add);
        }
        for (Frame frame : thread.frames) {
            graph.add(frame.method);
            graph.add(frame.pc);
            graph.add(frame.sp);
            for (int local = 0; local < frame.locals.length; local++) {
                graph.add(frame.code.isLive(frame.pc, local) ? frame.locals[local] : Null.VALUE);
            }
            for (int i = 0; i < frame.sp; i++) {
                graph.add(frame.stack[i]);
            }
        }
        objectsAt = graph.words.size();
        graph.addObjects();
        words = graph.words.toArray();
        hash = Arrays.hashCode(words);
    }

    /** Makes a thread that goes on from here. */
    public GuestThread restore() {
        List<HeapObject> objects = ObjectGraph.read(words, objectsAt);
        Iterator<Object> next = Arrays.asList(words).subList(0, objectsAt).iterator();
        GuestThread thread = new GuestThread((int) next.next(), false);
        thread.call = (int) next.next();
        Arrays.setAll(thread.counters, counter -> (int) next.next());
        for (List<Object> values : List.of(thread.held, thread.confined, thread.initialized)) {
            for (int left = (int) next.next(); left > 0; left--) {
                values.add(ObjectGraph.resolve(next.next(), objects));
            }
        }
        while (next.hasNext()) {
            Frame frame = new Frame((GuestMethod) next.next());
            frame.pc = (int) next.next();
            int depth = (int) next.next();
            Arrays.setAll(frame.locals, local -> ObjectGraph.resolve(next.next(), objects));
            while (frame.sp < depth) {
                frame.push(ObjectGraph.resolve(next.next(), objects));
            }
            thread.frames.add(frame);
        }
        return thread;
    }

    /** The objects that threads have published and that this one refers to. */
    public List<HeapObject> published() {
        List<HeapObject> published = new ArrayList<>();
        for (Object word : words) {
            if (word instanceof HeapObject object && object.maker != null && !published.contains(object)) {
                published.add(object);
            }
        }
        return published;
    }

    /** Whether any of its variables, or any field of its local objects, has such a value. */
    boolean has(Predicate<Object> value) {
        return Arrays.stream(words).anyMatch(value);
    }

    /** In references. */
    public int size() {
        return words.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThreadImage that && hash == that.hash && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
