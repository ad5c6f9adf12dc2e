package dev.switchback.catalog.universal;

import dev.switchback.catalog.Entry;
import dev.switchback.catalog.universal.Counters.CounterRequest;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.universal.Chain;
import dev.switchback.universal.Options;
import dev.switchback.universal.Replicated;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.IntFunction;

/** Replicated, with a checkpoint at every second update. */
final class ReplicatedScenarios {
    /** A counter that is not atomic, so two callers in one replica would lose an increment. */
    private static final class Count {
        private static final IntRegister<Count> COUNT = IntRegister.of(MethodHandles.lookup(), Count.class, "count");

        @SuppressWarnings("unused")
        private int count;

        Count(int count) {
            Environment.created(this);
            this.count = count;
        }

        Count copy() {
            return new Count(get());
        }

        int get() {
            return COUNT.getPlain(this);
        }

        int increment() {
            int previous = get();
            COUNT.setPlain(this, previous + 1);
            return previous;
        }

        int fail() {
            throw new LinkageError("after " + increment());
        }
    }

    private ReplicatedScenarios() {}

    static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "replicated",
                        "Replicated: writers and readers, while the log is trimmed",
                        2,
                        n -> scenario(n, Chain.cas(), process -> mixed(n, process))),
                Entry.of(
                        "replicated-biased",
                        "Replicated: replicas change hands as the bias does",
                        2,
                        n -> scenario(
                                n, Chain.biased(), process -> process == 0 ? reuse(0) : List.of(CounterRequest.READ))),
                Entry.of(
                        "replicated-error",
                        "Replicated: an Error in mid-update is undone on every replica",
                        2,
                        ReplicatedScenarios::failing),
                Entry.of(
                                "replicated-without-spoiling",
                                "faulty: keeps using a replica after an Error",
                                2,
                                n -> failing(n)
                                        .mutate(Mutation.dropWrite("position").in("spoil")))
                        .sizes(1, 3)
                        .violatedFrom(1),
                Entry.of(
                                "replicated-without-holding",
                                "faulty: two callers can share a replica",
                                2,
                                n -> scenario(n, Chain.cas(), ReplicatedScenarios::reuse)
                                        .mutate(Mutation.splitAtomic("held")))
                        .sizes(2, 3)
                        .violatedFrom(2));
    }

    /** The last process reads. With fewer than three it updates first, so that the log is still trimmed. */
    private static List<CounterRequest> mixed(int processes, int process) {
        if (process < processes - 1) {
            return List.of(CounterRequest.INCREMENT);
        }
        return processes < 3 ? List.of(CounterRequest.INCREMENT, CounterRequest.READ) : List.of(CounterRequest.READ);
    }

    private static List<CounterRequest> reuse(int process) {
        return process == 0
                ? List.of(CounterRequest.INCREMENT, CounterRequest.INCREMENT)
                : List.of(CounterRequest.INCREMENT, CounterRequest.READ);
    }

    /** Process 0 fails, process 2 reads, and any other updates. With fewer than three, process 0 reads. */
    private static Scenario<?> failing(int processes) {
        return scenario(processes, Chain.cas(), process -> switch (process) {
            case 0 -> processes < 3 ? List.of(CounterRequest.FAIL, CounterRequest.READ) : List.of(CounterRequest.FAIL);
            case 2 -> List.of(CounterRequest.READ);
            default -> List.of(CounterRequest.INCREMENT);
        });
    }

    private static Scenario<?> scenario(int processes, Chain chain, IntFunction<List<CounterRequest>> requests) {
        Options options =
                Options.defaults().withChain(chain).withCallers(processes).withLogLimit(2);
        return Counters.scenario(
                processes, () -> Replicated.of(new Count(0), Count::copy, options), (counter, caller) -> {
                    for (CounterRequest request : requests.apply(caller.id())) {
                        caller.call(request, () -> answer(counter, request));
                    }
                });
    }

    private static int answer(Replicated<Count> counter, CounterRequest request) {
        try {
            return switch (request) {
                case INCREMENT -> counter.apply(Count::increment);
                case READ -> counter.read(Count::get);
                case FAIL -> counter.apply(Count::fail);
            };
        } catch (LinkageError expected) {
            return Counters.FAILED;
        }
    }
}
