package dev.switchback.bench.objects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;

/** Goes through so many keys in a random order, with three gets to each put. */
final class MapLoop implements Loop {
    private final Map<Integer, Integer> map;
    private final int number;
    private final Integer[] keys;

    @SuppressWarnings("unchecked")
    MapLoop(Object subject, int number) {
        map = (Map<Integer, Integer>) subject;
        this.number = number;
        List<Integer> all = new ArrayList<>();
        for (int index = 0; index < number; index++) {
            all.add(index);
        }
        for (Integer key : all) {
            map.put(key, key);
        }
        Collections.shuffle(all, new Random(1));
        keys = all.toArray(new Integer[0]);
    }

    @Override
    public Loop on(Object subject) {
        return new MapLoop(subject, number);
    }

    @Override
    public int run(int calls) {
        int index = ThreadLocalRandom.current().nextInt(number);
        for (int call = 0; call < calls; call++) {
            Integer key = keys[index];
            if (((call & 3) == 0 ? map.put(key, key) : map.get(key)) == null) {
                throw new AssertionError("a key is lost");
            }
            index = index + 1 == number ? 0 : index + 1;
        }
        return calls;
    }

    @Override
    public void visit() {
        run(1);
    }
}
