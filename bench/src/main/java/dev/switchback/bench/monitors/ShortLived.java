package dev.switchback.bench.monitors;

import java.io.ByteArrayInputStream;
import java.util.Hashtable;
import java.util.Vector;
import java.util.concurrent.Callable;

/** The worst case for a bias: objects that are locked a few times each, and never leave their method. */
@SuppressWarnings("JdkObsolete")
final class ShortLived implements Callable<Integer> {
    private final byte[] header = {3, 1, 4, 1};

    @Override
    public Integer call() {
        int sum = 0;
        for (int round = 0; round < 100; round++) {
            ByteArrayInputStream in = new ByteArrayInputStream(header);
            Vector<Integer> fields = new Vector<>(2);
            fields.add(in.read());
            fields.add(in.read());
            Hashtable<Integer, Integer> index = new Hashtable<>(3);
            index.put(fields.get(0), round);
            sum += index.size() + fields.get(1);
        }
        return sum;
    }
}
