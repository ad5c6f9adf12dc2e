package dev.switchback.check.stage;

import dev.switchback.Abortable;
import dev.switchback.check.Scenario;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Checks that a stage which commits and aborts with histories is an Abstract (Definition 1 in the paper).
 *
 * <ol>
 *   <li>Termination: a call ends whatever the others do, with a history that holds its request.
 *   <li>Commit Order: of two commit histories, one is a prefix of the other, or they are equal.
 *   <li>Abort Ordering: every commit history is a prefix of every abort history.
 *   <li>Validity: a history holds no request twice, and only requests that have been invoked or inherited.
 *   <li>Non-Triviality: a call commits under the stage's declared {@linkplain Abortable#progress() progress}.
 *   <li>Init Ordering: the common prefix of the inherited histories is a prefix of every history returned.
 * </ol>
 *
 * <pre>{@code
 * AbstractProperties.of((History<String> history) -> history.toList())
 *         .inheriting(List.of(History.of(List.of("x")), History.of(List.of("x", "y"))))
 *         .scenario("mine", 2, MyStage::new, process -> List.of("request " + process))
 *         .check();
 * }</pre>
 *
 * @param <Q> the request; all of a scenario's are distinct by {@code equals}
 * @param <H> the stage's type for a history
 */
public final class AbstractProperties<Q, H> {
    private final Function<H, List<Q>> toList;
    private final List<H> inherited;

    private AbstractProperties(Function<H, List<Q>> toList, List<H> inherited) {
        this.toList = toList;
        this.inherited = inherited;
    }

    /**
     * States how to read a history.
     *
     * @param <Q> the request
     * @param <H> the stage's type for a history
     * @param toList gives a history's requests, oldest first
     * @return a check of stages that inherit nothing
     */
    public static <Q, H> AbstractProperties<Q, H> of(Function<H, List<Q>> toList) {
        return new AbstractProperties<>(Objects.requireNonNull(toList, "toList is null"), List.of());
    }

    /**
     * Also checks stages behind another, with every combination of init histories.
     *
     * @param histories every history that a call may inherit
     * @return a check that covers these as well
     */
    public AbstractProperties<Q, H> inheriting(List<? extends H> histories) {
        return new AbstractProperties<>(toList, List.copyOf(histories));
    }

    /**
     * Makes the scenario for one stage.
     *
     * @param name what reports call it
     * @param processes how many processes call
     * @param stage makes a fresh stage, or a chain
     * @param requests what each process asks for, in order
     * @return the scenario, which can be given a memory model or a mutation like any other
     * @throws IllegalArgumentException if two requests are equal
     */
    public Scenario<?> scenario(
            String name, int processes, Supplier<? extends Abortable<Q, H, H>> stage, IntFunction<List<Q>> requests) {
        StageRuns<Q, H> runs = new StageRuns<>(processes, requests, inherited, false);
        Set<Q> distinct = new HashSet<>();
        for (List<Q> own : runs.requests()) {
            for (Q request : own) {
                if (!distinct.add(request)) {
                    throw new IllegalArgumentException("the requests of an Abstract must be distinct, but " + request
                            + " is made twice; put the process and a serial number in each");
                }
            }
        }
        return runs.scenario(name, stage).monitor(AbstractMonitor.<Q, H>start(toList));
    }
}
