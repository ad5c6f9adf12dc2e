package dev.switchback.examples.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.examples.Threads;
import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class behaves the same before and after the move. The large buffer leaves time for the lock to become biased. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BufferTest {
    private interface Sink {
        void write(byte value) throws InterruptedException;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200_000})
    void everyByteArrivesInOrderBeforeTheMove(int capacity) throws Exception {
        SynchronizedBuffer buffer = new SynchronizedBuffer(capacity);
        pump(capacity, buffer::write, buffer::drain);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200_000})
    void everyByteArrivesInOrderAfterTheMove(int capacity) throws Exception {
        BiasedBuffer buffer = new BiasedBuffer(capacity);
        pump(capacity, buffer::write, buffer::drain);
    }

    @Test
    void aBufferWithoutRoomIsRejected() {
        assertThatIllegalArgumentException().isThrownBy(() -> new SynchronizedBuffer(0));
        assertThatIllegalArgumentException().isThrownBy(() -> new BiasedBuffer(0));
    }

    /** Drains only once the writer waits for room, so that every wake-up is needed. */
    private static void pump(int capacity, Sink sink, Supplier<byte[]> drain) throws Exception {
        byte[] sent = new byte[5 * capacity];
        new Random(1).nextBytes(sent);
        CompletableFuture<Thread> writer = new CompletableFuture<>();
        sink.write(sent[0]);
        Future<?> writing = Threads.start(() -> {
            writer.complete(Thread.currentThread());
            for (int i = 1; i < sent.length; i++) {
                sink.write(sent[i]);
            }
            return null;
        });
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        while (!writing.isDone()) {
            if (writer.get().getState() == Thread.State.WAITING) {
                received.write(drain.get());
            }
            Thread.onSpinWait();
        }
        writing.get();
        received.write(drain.get());
        assertThat(received.toByteArray()).isEqualTo(sent);
    }
}
