package dev.switchback.bias;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

class BiasTest {
    private static final Executor NEW_THREAD = task -> new Thread(task).start();

    @Test
    void onlyTheGrantingThreadIsTheOwner() {
        Bias bias = Bias.toCurrentThread();
        assertThat(bias.isOwner()).isTrue();
        assertThat(CompletableFuture.supplyAsync(bias::isOwner, NEW_THREAD).join())
                .isFalse();
    }

    @Test
    void theOwnerConfirmsUntilAnotherThreadRevokes() {
        Bias bias = Bias.toCurrentThread();
        assertThat(bias.confirm()).isTrue();
        assertThat(bias.isRevoked()).isFalse();
        CompletableFuture.runAsync(bias::revoke, NEW_THREAD).join();
        assertThat(bias.confirm()).isFalse();
        assertThat(bias.isRevoked()).isTrue();
        assertThat(bias.isOwner()).isTrue();
    }

    @Test
    void theOwnerCanRevokeItsOwnBias() {
        Bias bias = Bias.toCurrentThread();
        bias.revoke();
        assertThat(bias.confirm()).isFalse();
    }

    @Test
    void aRevocationLeavesTheOwnersOtherBiasesValid() {
        Bias visited = Bias.toCurrentThread();
        Bias other = Bias.toCurrentThread();
        CompletableFuture.runAsync(visited::revoke, NEW_THREAD).join();
        assertThat(other.confirm()).isTrue();
        assertThat(other.isRevoked()).isFalse();
        assertThat(visited.confirm()).isFalse();
        CompletableFuture.runAsync(other::revoke, NEW_THREAD).join();
        assertThat(other.confirm()).isFalse();
    }
}
