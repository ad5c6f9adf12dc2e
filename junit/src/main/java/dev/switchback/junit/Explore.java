package dev.switchback.junit;

import dev.switchback.check.Memory;
import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test in the checker, on every schedule of the threads that it starts. On a class it applies to each test, nested
 * ones too; the nearest annotation counts.
 *
 * <pre>{@code
 * @Test
 * @Explore
 * void twoThreadsCountToTwo() throws InterruptedException {
 *     Thread other = new Thread(counter::increment);
 *     other.start();
 *     counter.increment();
 *     other.join();
 *     assertEquals(2, counter.get());
 * }
 * }</pre>
 *
 * <p>The test fails with a trace if on some schedule any thread throws an exception, or the test can never end. It also
 * fails if it does something that the checker cannot run, such as I/O. If time runs out first it passes, and prints what
 * was covered.
 *
 * <p>The checker makes its own instance of the test's class, and runs the set-up and the tear-down on that. It sees nothing
 * that other tests have left in static fields.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(ExploreExtension.class)
public @interface Explore {
    /**
     * The memory model.
     *
     * @return sequential consistency by default
     */
    Memory memory() default Memory.SC;

    /**
     * When a timed wait runs out.
     *
     * @return by default, only when no thread can go on
     */
    Timeouts timeouts() default Timeouts.LAST;

    /**
     * How long to search.
     *
     * @return seconds, more than 0
     */
    double maxTime() default TestExplorer.USUAL_SECONDS;

    /**
     * How many states to search.
     *
     * @return at least 1
     */
    long maxStates() default Long.MAX_VALUE;

    /**
     * Searches only the schedules with at most so many preemptions.
     *
     * @return the bound, or -1 for none
     */
    int preemptions() default -1;

    /**
     * Picks other random schedules for a large test.
     *
     * @return any number
     */
    long seed() default 0;

    /**
     * Makes a search that does not finish a failure.
     *
     * @return whether only a proof passes
     */
    boolean exhaustive() default false;

    /**
     * Makes a data race a failure. It needs {@link Memory#JAVA}.
     *
     * @return whether races are forbidden
     */
    boolean failOnRace() default false;

    /**
     * Lets the search skip schedules that cannot differ from others.
     *
     * @return false for a slower search with the same answers
     */
    boolean reductions() default true;

    /**
     * Thresholds of Switchback's own classes.
     *
     * @return each as a name and a number, such as {@code "bias.streak=1"}
     */
    String[] settings() default {};

    /**
     * Shows each step inside libraries in a trace.
     *
     * @return whether to
     */
    boolean unfold() default false;

    /**
     * Runs one schedule in place of the search.
     *
     * @return a schedule as a failure has printed it, or an empty string
     */
    String replay() default "";
}
