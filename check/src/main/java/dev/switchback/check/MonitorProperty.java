package dev.switchback.check;

import dev.switchback.check.engine.contents.Fingerprint;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.property.Caveat;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.property.SequentialObject;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A user's monitor as a property of the engine. It checks that the monitor is the immutable value that it has to be. */
final class MonitorProperty implements Property {
    private final Monitor monitor;

    /** The monitor's hash, or 0 until it is first asked for. A race computes it twice. */
    private int hash;

    MonitorProperty(Monitor monitor) {
        this.monitor = monitor;
    }

    @SuppressWarnings("unchecked") // a request of another type fails in the specification, and is reported as that
    static <S, Q> SequentialObject sequential(Specification<S, Q> specification) {
        return (state, request) -> {
            Effect<S, ?> effect =
                    Fingerprint.requireUnchanged(state, () -> specification.apply((S) state, (Q) request));
            return effect == null ? null : new SequentialObject.Reply(effect.state(), effect.response());
        };
    }

    @SuppressWarnings("unchecked") // as above
    static <S, Q> BiFunction<Object, Object, List<SequentialObject.Reply>> replies(
            NondeterministicSpecification<S, Q> specification) {
        return (state, request) -> Objects.requireNonNull(
                        Fingerprint.requireUnchanged(state, () -> specification.effects((S) state, (Q) request)),
                        "the effects are null; an empty list means waiting")
                .stream()
                .map(effect -> new SequentialObject.Reply(effect.state(), effect.response()))
                .toList();
    }

    @Override
    public Property invoked(int process, Object request) {
        return after(() -> monitor.invoked(process, request));
    }

    @Override
    public Property returned(int process, Object response) {
        return after(() -> monitor.returned(process, response));
    }

    @Override
    public Property released(int process, Object response) {
        return after(() -> monitor.released(process, response));
    }

    @Override
    public Property drained(int process) {
        return after(() -> monitor.drained(process));
    }

    @Override
    public @Nullable Property renamed(int[] to) {
        Monitor renamed = monitor.renamed(to);
        return renamed == null ? null : new MonitorProperty(renamed);
    }

    @Override
    public @Nullable Fault fault() {
        if (!(monitor instanceof Enum) && hashCode() == System.identityHashCode(monitor)) {
            throw new Inconclusive("The monitor " + monitor.getClass().getName()
                    + " needs equals and hashCode, and must be immutable; make it a record.");
        }
        String sentence = monitor.violation();
        Fault.Kind kind = monitor instanceof Classified own ? own.kind() : Fault.Kind.MONITOR;
        return sentence == null ? null : new Fault(kind, sentence);
    }

    @Override
    public void requireSymmetric(int processes) {
        if (monitor instanceof Classified own) {
            own.requireSymmetric(processes);
        }
    }

    @Override
    public boolean isForeign() {
        return !(monitor instanceof Classified);
    }

    @Override
    public List<Caveat> caveats() {
        return monitor instanceof Classified own ? own.caveats() : List.of();
    }

    private Property after(Supplier<Monitor> event) {
        Monitor next = isForeign() ? Fingerprint.requireUnchanged(monitor, event) : event.get();
        return new MonitorProperty(Objects.requireNonNull(next, "a monitor's next state is null"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MonitorProperty that && monitor.equals(that.monitor);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = monitor.hashCode();
        }
        return hash;
    }
}
