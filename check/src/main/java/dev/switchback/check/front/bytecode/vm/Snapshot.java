package dev.switchback.check.front.bytecode.vm;

import java.util.List;

/** A local object with all the local objects that it leads to, as a value. */
public record Snapshot(List<Object> words) {
    public static Snapshot of(HeapObject object) {
        ObjectGraph graph = new ObjectGraph();
        graph.add(object);
        graph.addObjects();
        return new Snapshot(graph.words);
    }

    Object restore() {
        return ObjectGraph.resolve(words.get(0), ObjectGraph.read(words.toArray(), 1));
    }
}
