package dev.switchback.bias.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.switchback.bias.platform.HeavyFence.Kind;
import java.util.ArrayList;
import java.util.List;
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
    private int scans;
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
            public Runnable loadSafepoint() {
                if (!links) {
                    throw new NoClassDefFoundError("no management here");
                }
                return () -> scans++;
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
            String requested, boolean hotSpot, boolean nativeAccess, boolean links, Kind expected) {
        assertThat(new HeavyFence(requested, host(hotSpot, nativeAccess, links))
                        .settle()
                        .kind())
                .isEqualTo(expected);
        assertThat(commands).isEqualTo(expected == Kind.MEMBARRIER ? List.of(QUERY, REGISTER, FENCE) : List.of());
    }

    @ParameterizedTest
    @ValueSource(ints = {QUERY, REGISTER, FENCE})
    void aRefusalOfAnyCommandAtTheStartLeadsToTheSafepoint(int command) {
        refused = command;
        HeavyFence fence = new HeavyFence(null, host(true, true, true));
        assertThat(fence.settle().kind()).isEqualTo(Kind.SAFEPOINT);
        assertThat(fence.settle().reason()).contains("refused");
    }

    @Test
    void aKernelWithoutThePrivateCommandLeadsToTheSafepoint() {
        offered = 1;
        assertThat(new HeavyFence(null, host(true, true, true)).settle().kind()).isEqualTo(Kind.SAFEPOINT);
    }

    @Test
    void aLateRefusalFallsBackOnlyWhileItLasts() {
        HeavyFence fence = new HeavyFence(null, host(true, true, true));
        fence.settle();
        fence.loadSafepoint();
        refused = FENCE;
        fence.drain();
        fence.drain();
        assertThat(fence.settle().kind()).isEqualTo(Kind.SAFEPOINT);
        refused = -1;
        fence.drain();
        assertThat(fence.settle().kind()).isEqualTo(Kind.MEMBARRIER);
        assertThat(scans).isEqualTo(2);
    }

    @Test
    void anUnknownNameIsReportedAndStaysSafe() {
        HeavyFence fence = new HeavyFence("membarier", host(true, true, true));
        assertThat(fence.settle().kind()).isEqualTo(Kind.SYMMETRIC);
        assertThatIllegalStateException().isThrownBy(fence::checkRequest).withMessageContaining("\"membarier\"");
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 0"})
    void theCheapSafepointServesOnceItHasLoaded(boolean loads, int expectedScans) {
        HeavyFence fence = new HeavyFence("safepoint", host(true, false, loads));
        fence.drain();
        assertThat(scans).isZero();
        fence.loadSafepoint();
        fence.drain();
        assertThat(scans).isEqualTo(expectedScans);
    }
}
