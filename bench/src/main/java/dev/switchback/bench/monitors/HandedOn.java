package dev.switchback.bench.monitors;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;

/** Has nothing to gain: one thread begins each short message, and another finishes it. */
final class HandedOn implements Callable<Integer> {
    private static final int BATCH = 100;

    private final BlockingQueue<ByteArrayOutputStream[]> batches = new ArrayBlockingQueue<>(8);

    HandedOn() {
        Thread writer = new Thread(this::begin);
        writer.setDaemon(true);
        writer.start();
    }

    private void begin() {
        try {
            while (true) {
                ByteArrayOutputStream[] batch = new ByteArrayOutputStream[BATCH];
                for (int index = 0; index < BATCH; index++) {
                    batch[index] = new ByteArrayOutputStream();
                    append(batch[index]);
                }
                batches.put(batch);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        int bytes = 0;
        for (ByteArrayOutputStream message : batches.take()) {
            append(message);
            bytes += message.toByteArray().length;
        }
        return bytes;
    }

    private static void append(ByteArrayOutputStream message) {
        for (int value = 0; value < 6; value++) {
            message.write(value);
        }
    }
}
