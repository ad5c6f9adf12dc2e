package dev.switchback.objects;

import dev.switchback.bias.Switchback;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Takes an object to either stage, with calls that leave it as it is. */
final class Sharing {
    private Sharing() {}

    static void toFallback(Runnable call, Supplier<Switchback.Statistics> statistics) {
        Runnable calls = () -> {
            while (statistics.get().switches() % 2 == 0) {
                call.run();
            }
        };
        CompletableFuture<Void> other = onOther(calls);
        calls.run();
        other.join();
    }

    static void toFastStage(Runnable call, Supplier<Switchback.Statistics> statistics) {
        while (statistics.get().switches() % 2 == 1) {
            call.run();
        }
    }

    static CompletableFuture<Void> onOther(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }
}
