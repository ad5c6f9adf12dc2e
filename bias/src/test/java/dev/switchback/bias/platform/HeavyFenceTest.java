package dev.switchback.bias.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.switchback.bias.FenceBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeavyFenceTest {
    private static final int QUERY = 0;
    private static final int FENCE = 8;
    private static final int REGISTER = 16;

    private final List<Integer> commands = new ArrayList<>();
    private int refused = -1;
    private int offered = FENCE | REGISTER;

    private Host host(boolean hotSpot, boolean nativeAccess, boolean links) {
        return new Host() {
            @Override
            public boolean hasSafepoints() {
                return hotSpot;
            }

            @Override
            public boolean hasNativeAccess() {
                return nativeAccess;
            }

            @Override
            public IntUnaryOperator linkMembarrier() {
                if (!links) {
                    throw new UnsupportedOperationException("no such call here");
                }
                return command -> {
                    commands.add(command);
                    return command == refused ? -1 : command == QUERY ? offered : 0;
                };
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        ",           true,  true,  true,  MEMBARRIER",
        ",           true,  false, true,  SAFEPOINT",
        ",           true,  true,  false, SAFEPOINT",
        ",           false, true,  true,  SYMMETRIC",
        "' ',        true,  false, true,  SAFEPOINT",
        "membarrier, true,  false, true,  MEMBARRIER",
        "membarrier, true,  true,  false, SAFEPOINT",
        "Safepoint,  true,  true,  true,  SAFEPOINT",
        "safepoint,  false, true,  true,  SYMMETRIC",
        "symmetric,  true,  true,  true,  SYMMETRIC"
    })
    void theBestBackEndThatWorksIsChosen(
            String requested, boolean hotSpot, boolean nativeAccess, boolean links, FenceBackend expected) {
        assertThat(new HeavyFence(requested, host(hotSpot, nativeAccess, links)).backend())
                .isEqualTo(expected);
        assertThat(commands)
                .isEqualTo(expected == FenceBackend.MEMBARRIER ? List.of(QUERY, REGISTER, FENCE) : List.of());
    }

    @ParameterizedTest
    @ValueSource(ints = {QUERY, REGISTER, FENCE})
    void aRefusalOfAnyCommandAtTheStartLeadsToTheSafepoint(int command) {
        refused = command;
        HeavyFence fence = new HeavyFence(null, host(true, true, true));
        assertThat(fence.backend()).isEqualTo(FenceBackend.SAFEPOINT);
        assertThat(fence.reason()).contains("refused");
    }

    @Test
    void aKernelWithoutThePrivateCommandLeadsToTheSafepoint() {
        offered = 1;
        assertThat(new HeavyFence(null, host(true, true, true)).backend()).isEqualTo(FenceBackend.SAFEPOINT);
    }

    @Test
    void aLateRefusalFallsBackForGood() {
        HeavyFence fence = new HeavyFence(null, host(true, true, true));
        refused = FENCE;
        commands.clear();
        fence.drain(Thread.currentThread());
        fence.drain(Thread.currentThread());
        assertThat(fence.backend()).isEqualTo(FenceBackend.SAFEPOINT);
        assertThat(commands).containsExactly(FENCE);
    }

    @Test
    void anUnknownNameIsReportedAndStaysSafe() {
        HeavyFence fence = new HeavyFence("membarier", host(true, true, true));
        assertThat(fence.backend()).isEqualTo(FenceBackend.SYMMETRIC);
        assertThatIllegalStateException().isThrownBy(fence::checkRequest).withMessageContaining("\"membarier\"");
    }

    @Test
    void anOverriddenStackTraceIsNotTakenForAFence() {
        AtomicBoolean asked = new AtomicBoolean();
        Safepoint.drain(new Thread() {
            @Override
            public StackTraceElement[] getStackTrace() {
                asked.set(true);
                return new StackTraceElement[0];
            }
        });
        assertThat(asked).isFalse();
    }
}
