package dev.switchback.check.engine;

import dev.switchback.Progress;
import dev.switchback.check.Memory;
import dev.switchback.check.Monitor;
import dev.switchback.check.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The contents of a scenario. Only a fresh copy is ever changed, before a scenario wraps it. */
public final class Plan {
    static final int NO_BOUND = Integer.MAX_VALUE;

    /** Something done to the object before the search, under a process's identity. */
    public record Preparation(int process, Consumer<Object> action) {}

    public final int processes;
    final Supplier<?> factory;
    final Script<Object> script;
    public final List<Preparation> preparations = new ArrayList<>();
    public final List<Monitor> monitors = new ArrayList<>();
    public final List<Edit> edits = new ArrayList<>();
    public final Map<String, Integer> settings = new HashMap<>();
    public String name;
    public Memory memory = Memory.SC;
    public Progress progress = Progress.NONE;
    public int stepBound = NO_BOUND;
    public long clockTick = 1_000_000_000;
    public boolean threadsEnd;
    public boolean forgetful;
    public boolean forgetfulStages;
    public boolean countsOutcomes;

    public Plan(String name, int processes, Supplier<?> factory, Script<Object> script) {
        this.name = name;
        this.processes = processes;
        this.factory = factory;
        this.script = script;
    }

    public Plan copy() {
        Plan copy = new Plan(name, processes, factory, script);
        copy.preparations.addAll(preparations);
        copy.monitors.addAll(monitors);
        copy.edits.addAll(edits);
        copy.settings.putAll(settings);
        copy.memory = memory;
        copy.progress = progress;
        copy.stepBound = stepBound;
        copy.clockTick = clockTick;
        copy.threadsEnd = threadsEnd;
        copy.forgetful = forgetful;
        copy.forgetfulStages = forgetfulStages;
        copy.countsOutcomes = countsOutcomes;
        return copy;
    }

    boolean buffersStores() {
        return memory == Memory.TSO;
    }

    /** Whether an operation that can loop for ever is a violation. */
    boolean forbidsLoops() {
        return progress != Progress.NONE || stepBound != NO_BOUND;
    }
}
