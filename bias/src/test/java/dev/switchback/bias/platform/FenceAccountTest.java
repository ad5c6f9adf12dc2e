package dev.switchback.bias.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FenceAccountTest {
    private static final long MICROSECOND = 1_000;
    private static final long SECOND = 1_000_000_000;

    /** The clock wraps during each test. */
    private long now = Long.MAX_VALUE - 1_000;

    private final FenceAccount account = new FenceAccount(now);

    private void fences(int count, long nanos) {
        for (int i = 0; i < count; i++) {
            now += nanos;
            account.charge(nanos, now);
        }
    }

    @Test
    void streakIsInProportionToTheCostOfAFence() {
        fences(100, 30 * MICROSECOND);
        int cheap = account.streak();
        fences(100, 120 * MICROSECOND);
        assertThat(account.streak() / (double) cheap).isBetween(3.9, 4.1);
    }

    @Test
    void streakIsShorterOnlyWhileFencesAreRare() {
        for (int i = 0; i < 100; i++) {
            now += 2_000 * MICROSECOND;
            fences(1, 150 * MICROSECOND);
        }
        int calm = account.streak();
        fences(100, 150 * MICROSECOND);
        assertThat(account.streak() / (double) calm).isBetween(2.9, 3.1);
    }

    @Test
    void streakStaysWithinItsBounds() {
        fences(100, 0);
        assertThat(account.streak()).isEqualTo(FenceAccount.MIN_STREAK);
        fences(100, SECOND);
        assertThat(account.streak()).isEqualTo(FenceAccount.MAX_STREAK);
    }

    @Test
    void oneVerySlowFenceIsSoonForgiven() {
        int before = account.streak();
        fences(1, 60 * SECOND);
        assertThat(account.streak()).isLessThan(before * 3 / 2);
        assertThat(account.admitsGrant(now)).isFalse();
        assertThat(account.admitsGrant(now + SECOND)).isTrue();
    }

    @Test
    void grantsThatNeedNoFenceWearDownALongStreak() {
        fences(20, 1_000 * MICROSECOND);
        assertThat(account.streak()).isEqualTo(FenceAccount.MAX_STREAK);
        for (int i = 0; i < 100; i++) {
            assertThat(account.admitsGrant(now + SECOND)).isTrue();
        }
        assertThat(account.streak()).isBetween(FenceAccount.FIRST_STREAK, FenceAccount.FIRST_STREAK + 8);
    }

    @Test
    void occasionalFencesNeverPauseGrants() {
        for (int i = 0; i < 10_000; i++) {
            fences(1, 100 * MICROSECOND);
            assertThat(account.admitsGrant(now)).isTrue();
            now += 1_000 * MICROSECOND;
        }
    }

    @Test
    void stormGetsATenthOfTheTime() {
        long start = now;
        long inFences = 0;
        while (now - start < 10 * SECOND) {
            if (account.admitsGrant(now)) {
                fences(1, 100 * MICROSECOND);
                inFences += 100 * MICROSECOND;
            } else {
                now += 10 * MICROSECOND;
            }
        }
        assertThat(inFences / (10.0 * SECOND)).isBetween(0.09, 0.11);
    }
}
