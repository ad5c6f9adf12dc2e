package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.property.Linearizability;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.MergedSpecification;
import dev.switchback.check.front.bytecode.program.Response;
import dev.switchback.check.front.bytecode.program.SequentialRuns;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.vm.Platform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What a scenario's calls do when they run one at a time, which is what their responses are judged by. */
final class Sequential {
    /** The most states of two runs side by side that are looked at to find how their responses differ. */
    private static final int COMPARED_STATES = 2_000;

    private final Fixture fixture;
    private final List<List<ScriptedCall>> threads;
    private final Watchdog watchdog;

    Sequential(Fixture fixture, List<List<ScriptedCall>> threads, Watchdog watchdog) {
        this.fixture = fixture;
        this.threads = threads;
        this.watchdog = watchdog;
    }

    /** A {@code Switchback} is told that all calls come from one thread, so that no hand-over is part of what is right. */
    private GuestProgram program(boolean optimistic) {
        return new GuestProgram(fixture, fixture.specification(), threads, optimistic, false)
                .onOneThread(Platform.OneThread.SWITCHBACK);
    }

    private SequentialRuns runs(boolean optimistic) {
        return new SequentialRuns(program(optimistic), watchdog);
    }

    /**
     * The property for the responses of a program. It is empty if the class cannot be its own specification, as a barrier
     * cannot.
     *
     * @param unjudged the calls that may give any response
     */
    Optional<Property> property(GuestProgram searched, boolean optimistic, Set<ThreadCall> unjudged) {
        if (!fixture.setup().judgesResponses()) {
            return Optional.of(expectedExceptions(optimistic));
        }
        boolean own = fixture.specification() == fixture.target();
        if (own && callsMustOverlap(optimistic)) {
            return Optional.empty();
        }
        GuestProgram program =
                own && !fixture.vm().platform().has(Platform.Use.HAND_OVER) ? searched : program(optimistic);

        SequentialObject runs = optimistic && !watchdog.scope().isBounded()
                ? new MergedSpecification(program, watchdog)
                : new SequentialRuns(program, watchdog);
        if (runs instanceof MergedSpecification merged && program == searched && unjudged.isEmpty()) {
            searched.specifyBy(merged);
        }
        return Optional.of(Linearizability.of(program.initial(), (state, request) -> {
            SequentialObject.Reply reply = runs.apply(state, request);
            return reply != null && unjudged.contains((ThreadCall) request)
                    ? new SequentialObject.Reply(reply.state(), Response.ANY)
                    : reply;
        }));
    }

    private boolean callsMustOverlap(boolean optimistic) {
        try {
            return !runs(optimistic).canFinish();
        } catch (Unsupported metAgainInTheSearch) {
            return false;
        }
    }

    /** A call may throw what it throws in some order. One that ends in no order may throw anything on purpose. */
    private Property expectedExceptions(boolean optimistic) {
        SequentialRuns runs = runs(optimistic);
        Map<ThreadCall, Set<String>> thrown = new HashMap<>();
        AtomicBoolean known = new AtomicBoolean();
        return new ExpectedExceptions(
                (request, response) -> {
                    if (!known.get()) { // all orders can be very many, so they are run only once a call throws

                        runs.compare(runs, Long.MAX_VALUE, (call, given, same) -> {
                            if (given != null) {
                                thrown.computeIfAbsent(call, first -> new HashSet<>())
                                        .add(given.thrown() ? given.text() : "");
                            }
                        });

                        known.set(true);
                    }
                    return thrown.containsKey(request)
                            ? thrown.get(request).contains(response.text())
                            : response.ending() == Response.Ending.THREW;
                },
                Map.of(),
                null);
    }

    /** Whether the calls can block for ever even so. */
    boolean canGetStuck() {
        return runs(true).canGetStuck();
    }

    /** Runs the calls, so that the classes that they need have been read. */
    void rehearse() {
        SequentialRuns runs =
                new SequentialRuns(new GuestProgram(fixture, fixture.target(), threads, true, false), watchdog);
        runs.compare(runs, COMPARED_STATES, (request, own, same) -> {});
    }

    /** The calls whose responses differ from those in another guest JVM. */
    Set<ThreadCall> differingFrom(Sequential other) {
        Set<ThreadCall> differing = new LinkedHashSet<>();
        runs(true).compare(other.runs(true), COMPARED_STATES, (request, own, theirs) -> {
            if (!text(own).equals(text(theirs))) {
                differing.add(request);
            }
        });
        return differing;
    }

    /** Says how a response changes if all calls are made on one thread, if one does. */
    Optional<String> dependenceOnTheThread() {
        List<String> differences = new ArrayList<>();
        SequentialRuns onOne = new SequentialRuns(program(true).onOneThread(Platform.OneThread.EVERYBODY), watchdog);
        runs(true).compare(onOne, COMPARED_STATES, (request, own, theirs) -> {
            if (!text(own).equals(text(theirs))) {
                differences.add("p" + request.thread() + "'s " + request + " " + text(own)
                        + " where on a single thread it " + text(theirs));
            }
        });
        return differences.stream().findFirst();
    }

    private static String text(@Nullable Response response) {
        return response == null ? "blocks" : "returns " + response;
    }
}
