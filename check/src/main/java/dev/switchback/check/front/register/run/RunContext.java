package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.front.register.graph.FoldedLoops;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.plan.Plan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What all the runs of one search share: its fixed terms, the symbols and threads, and notes on what they have met. */
public final class RunContext {
    /**
     * The claims that this search makes use of.
     *
     * @param operations a process that is between operations is known by its requests and responses alone
     * @param stages one that has left a stage is known by what it knew before, and by the stage's answer
     */
    public record Forgetting(boolean operations, boolean stages) {}

    public final Plan plan;
    public final MemoryModel memory;
    public final Forgetting forgetting;
    public final Watchdog watchdog;
    public final SymbolTable symbols = new SymbolTable();
    public final FoldedLoops folds = new FoldedLoops();

    /** The number of objects in the latest initial graph. */
    int sizeHint;

    private boolean sawSharedAccess;
    private @Nullable String untriedEffects;
    private final Set<Edit> applied = new HashSet<>();
    private final Set<Edit> fences = new LinkedHashSet<>();
    private final Set<String> spins = new TreeSet<>();
    private final Map<Integer, Thread> identities = new HashMap<>();
    private final Map<Integer, Coroutine> coroutines = new HashMap<>();

    public RunContext(Plan plan, MemoryModel memory, Forgetting forgetting, Watchdog watchdog) {
        this.plan = plan;
        this.memory = memory;
        this.forgetting = forgetting;
        this.watchdog = watchdog;
    }

    /** A thread that is never started, and stands for the process whichever real thread runs it. */
    Thread identity(int process) {
        return identities.computeIfAbsent(process, unused -> {
            Thread thread = new Thread("p" + process) {
                /** Code may hash by it, and must take the same steps in every search. */
                @Override
                public long getId() {
                    return process + 1L;
                }
            };
            symbols.declareConstant(thread);
            return thread;
        });
    }

    /** Returns {@link Step#NONE} for a thread that is no process. */
    int processOf(Thread thread) {
        for (int process = 0; process < plan.code().processes(); process++) {
            if (thread.equals(identities.get(process))) {
                return process;
            }
        }
        return Step.NONE;
    }

    Coroutine coroutine(int process) {
        return coroutines.computeIfAbsent(process, unused -> new Coroutine(watchdog));
    }

    void noteSharedAccess() {
        sawSharedAccess = true;
    }

    /** Whether any process has touched a shared register or an atomic object, or asked whether another lives. */
    public boolean sawSharedAccess() {
        return sawSharedAccess;
    }

    void noteUntriedEffects(String action) {
        untriedEffects = action;
    }

    /** Names an atomic action of the factory or a preparation that has had only the first of its effects, if any has. */
    public @Nullable String untriedEffects() {
        return untriedEffects;
    }

    void noteApplied(Edit edit) {
        applied.add(edit);
    }

    /** Whether a mutation has changed something. */
    public boolean wasApplied(Edit edit) {
        return applied.contains(edit);
    }

    void noteFence(Edit removal) {
        fences.add(removal);
    }

    /** For each full fence seen, the mutation that removes it. */
    public List<Edit> fences() {
        return List.copyOf(fences);
    }

    public void noteSpin(String source) {
        spins.add(source);
    }

    /** The lines of the loops that have been folded. */
    public List<String> spins() {
        return List.copyOf(spins);
    }

    /** For two runs that should have been alike. It names only the causes that this search leaves open. */
    public Inconclusive unrepeatable(String symptom) {
        return new Inconclusive(symptom + ". So the code is not deterministic: look for a clock, a random number, an"
                + " identity hash, a static field, or a request or response without equals." + claimsInDoubt());
    }

    String claimsInDoubt() {
        return (spins.isEmpty() ? "" : " Or it counts the turns of a spin loop (" + String.join(", ", spins) + ").")
                + (forgetting.operations() || forgetting.stages()
                        ? " Or it is not as forgetful as the scenario declares."
                        : "");
    }
}
