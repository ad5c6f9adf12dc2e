package dev.switchback.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.check.Memory;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.rules.TestName;

/** Tests as users write them, which the tests of this module run. Many are meant to fail. */
@SuppressWarnings({"ClassCanBeStatic", "JUnitMethodInvoked", "DoNotCallSuggester"})
final class Samples {
    private Samples() {}

    static void together(Runnable one, Runnable other) throws InterruptedException {
        Thread thread = new Thread(other, "other");
        thread.start();
        one.run();
        thread.join();
    }

    static class Counting {
        static final AtomicInteger SET_UP_HERE = new AtomicInteger();

        final AtomicInteger count = new AtomicInteger();
        int left;
        int right;

        @BeforeEach
        void setUp() {
            SET_UP_HERE.incrementAndGet();
        }

        @Test
        @Explore(exhaustive = true)
        void atomic() throws InterruptedException {
            together(count::incrementAndGet, count::incrementAndGet);
            assertThat(count).hasValue(2);
        }

        @Test
        @Explore
        void losesAnUpdate() throws InterruptedException {
            Thread other = new Thread(() -> count.set(count.get() + 1));
            other.start();
            count.set(count.get() + 1);
            other.join();
            assertEquals(2, count.get());
        }

        @Test
        @Explore
        @Timeout(value = 100, unit = TimeUnit.MILLISECONDS)
        void endsSoonerThanItsSearch() throws InterruptedException {
            for (int round = 0; round < 30; round++) {
                together(count::incrementAndGet, count::incrementAndGet);
            }
        }

        @Test
        @Explore(preemptions = 0)
        void racyWithinABound() throws InterruptedException {
            losesAnUpdate();
        }

        @Test
        @Explore(preemptions = 0, exhaustive = true)
        void racyWithinABoundButExhaustive() throws InterruptedException {
            losesAnUpdate();
        }

        @Test
        @Explore
        void flags() throws InterruptedException {
            together(
                    () -> {
                        left = 1;
                        count.addAndGet(right);
                    },
                    () -> {
                        right = 1;
                        count.addAndGet(left);
                    });
            assertThat(count).hasPositiveValue();
        }

        @Test
        @Explore(memory = Memory.TSO)
        void flagsOnX86() throws InterruptedException {
            flags();
        }

        @Test
        @Explore
        void readsAFile() {
            assertThat(new File("pom.xml").exists()).isTrue();
        }

        @Test
        @Explore(replay = "v2 7*3 x")
        void badSchedule() {}

        @Test
        @Explore(maxTime = 0)
        void noTime() {}

        @ParameterizedTest
        @Explore
        @ValueSource(ints = {1, 2})
        void withArguments(int step) throws InterruptedException {
            together(() -> count.addAndGet(step), () -> count.addAndGet(step));
            assertEquals(2, count.get());
        }
    }

    abstract static class Logging {
        static final StringBuilder LOG = new StringBuilder();

        @BeforeAll
        static void first() {
            LOG.append("all ");
        }

        @BeforeEach
        void inheritedSetUp() {
            LOG.append("super ");
        }

        @AfterEach
        void inheritedTearDown() {
            LOG.append("/super ");
        }

        @AfterAll
        static void last() {
            throw new IllegalStateException(LOG.toString());
        }
    }

    static class Order extends Logging {
        @BeforeEach
        void setUp() {
            LOG.append("outer ");
        }

        @AfterEach
        void tearDown() {
            LOG.append("/outer ");
        }

        @Nested
        class Inner {
            @BeforeEach
            void setUp() {
                LOG.append("inner ");
            }

            @Test
            void test() {
                LOG.append("test ");
            }

            @AfterEach
            void tearDown() {
                LOG.append("/inner ");
            }
        }
    }

    @Explore
    static class Forms {
        @Test
        void expectsAFailedAssertion() {
            assertThrows(AssertionError.class, () -> assertEquals(1, 2));
        }

        @Test
        @Disabled("not yet")
        void disabled() {
            throw new IllegalStateException();
        }

        @Test
        void assumesInVain() {
            assumeTrue(false);
        }

        @Test
        void wantsAParameter(TestInfo info) {}

        @TestFactory
        List<DynamicTest> dynamic() {
            return List.of();
        }

        @Nested
        class WithAFolder {
            @TempDir
            Path folder;

            @Test
            void test() {}
        }
    }

    static class Aborting extends Logging {
        @Test
        void test() {
            assumeTrue(false);
        }
    }

    static class AbortingEarly extends Logging {
        AbortingEarly() {
            assumeTrue(false);
        }

        @Test
        void test() {}
    }

    static class Forgetful {
        @SuppressWarnings("ClassCanBeStatic")
        class Inner {
            @Test
            void test() {}
        }
    }

    public static class Vintage {
        private int value;

        @org.junit.Before
        public void setUp() {
            value = 1;
        }

        @org.junit.Test(expected = ArithmeticException.class, timeout = 1000)
        public void throwsAsExpected() {
            value = 1 / (value - 1);
        }

        @org.junit.Test(expected = ArithmeticException.class)
        public void failsToThrow() {
            value = 1 / value;
        }

        @org.junit.Test
        public void failsInTearDown() {
            value = 7;
        }

        @org.junit.Test
        @org.junit.Ignore
        public void ignored() {}

        @org.junit.After
        public void tearDown() {
            org.junit.Assert.assertEquals(1, value);
        }
    }

    public static class WithARule {
        @org.junit.Rule
        public final TestName name = new TestName();

        @org.junit.Test
        public void test() {}
    }

    public static class Old extends junit.framework.TestCase {
        private int value;

        @Override
        protected void setUp() {
            value = 1;
        }

        public void testRight() {
            assertEquals(1, value);
        }

        public void testWrong() {
            assertEquals(2, value);
        }
    }
}
