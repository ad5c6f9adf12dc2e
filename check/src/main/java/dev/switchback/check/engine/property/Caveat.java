package dev.switchback.check.engine.property;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A sentence about one item. Those that differ only in the item are told as one. */
public record Caveat(String before, String item, String after) {
    private static final int MAX_LISTED = 6;

    static List<String> sentences(Collection<Caveat> caveats) {
        Map<Caveat, Set<String>> items = new LinkedHashMap<>();
        for (Caveat caveat : caveats) {
            items.computeIfAbsent(new Caveat(caveat.before, "", caveat.after), unused -> new TreeSet<>())
                    .add(caveat.item);
        }
        List<String> sentences = new ArrayList<>();
        items.forEach((frame, all) -> sentences.add(frame.before
                + all.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (all.size() > MAX_LISTED ? " and " + (all.size() - MAX_LISTED) + " more" : "")
                + frame.after));
        return sentences;
    }
}
