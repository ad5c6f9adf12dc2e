package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A thread while it runs. Between runs it is a {@link ThreadImage}. */
public final class GuestThread {
    /** What a thread counts within one call. */
    public enum Counter {
        HASHES,
        WOKE_SPURIOUSLY,
        WEAK_FAILURES,
        /** 1 between the choice that a weak compare-and-set does not fail, and its step. */
        IN_WEAK_CAS,
        TIMED_OUT,
        CLOCK_READS,
        CLOCK_JUMPS,
        JUMPS_AHEAD,
        /** The timed waits so far, as far as {@link Clock} counts them. */
        WAITS,
        /** The two halves of the nanoseconds that it has waited, and that the clock does not show yet. */
        WAITED_HIGH,
        WAITED_LOW
    }

    static final int COUNTERS = Counter.values().length;

    final int number;
    final boolean alone;
    final List<Frame> frames = new ArrayList<>();

    /** An object for each time that its monitor was entered and not yet left. */
    final List<Object> held = new ArrayList<>();

    /** The fields of its {@code Thread} that only it uses. */
    final List<Object> confined = new ArrayList<>();

    /** The {@code Class} of each class with a stepped initializer that it may use. */
    final List<Object> initialized = new ArrayList<>();

    final int[] counters = new int[COUNTERS];
    int call;

    /** Whether it is a test's {@code main} while that has no company. It runs alone until it needs the search. */
    boolean leads;

    // The rest is about the present run, and no part of the thread's state.

    final Map<Location, Integer> constantReads = new HashMap<>();
    final StringBuilder printed = new StringBuilder();
    int skippedReads;
    int lightFences;
    long allocated;
    Allocation allocation = Allocation.NONE;
    int serial;
    List<HeapObject> publishing = List.of();

    @Nullable
    Access pending;

    @Nullable
    Object answer;

    Object result = Null.VALUE;

    @Nullable
    HeapObject uncaught;

    GuestThread(int number, boolean alone) {
        this.number = number;
        this.alone = alone;
    }

    public int number() {
        return number;
    }

    /** Whether it runs outside the search, straight on the initial state. */
    public boolean isAlone() {
        return alone;
    }

    /** Its place in its script. */
    public int call() {
        return call;
    }

    /** Moves on to the next call of its script. */
    public void nextCall() {
        call++;
        Arrays.fill(counters, 0);
        skippedReads = 0;
        lightFences = 0;
        allocation = Allocation.NONE;
        constantReads.clear();
    }

    @SuppressWarnings("EnumOrdinal")
    public int count(Counter counter) {
        return counters[counter.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public void set(Counter counter, int value) {
        counters[counter.ordinal()] = value;
    }

    /** Adds one to a counter, and returns the sum. */
    public int next(Counter counter) {
        set(counter, count(counter) + 1);
        return count(counter);
    }

    /** The access before which it has stopped, or null if its outermost method has ended. */
    public @Nullable Access pending() {
        return pending;
    }

    /** The shared objects that the pending access would make of local ones. */
    public List<HeapObject> publishing() {
        return publishing;
    }

    /** Numbers its next publication, to tell it from equal ones of the same call that are still reachable. */
    public void setSerial(int number) {
        serial = number;
    }

    /** Gives it the result of the pending access, for its next run. */
    public void answer(Object value) {
        answer = value;
    }

    /** What its outermost method returned. */
    public Object result() {
        return result;
    }

    /** What its outermost method threw. */
    public @Nullable HeapObject uncaught() {
        return uncaught;
    }

    /** The reads of this call in this run that would have been steps if no location were taken to be constant. */
    public int skippedReads() {
        return skippedReads;
    }

    /** The fences of this call in this run that are weaker than a full one. */
    public int lightFences() {
        return lightFences;
    }

    /** What this call has allocated in this run. */
    public Allocation allocation() {
        return allocation;
    }

    /** Its frames, innermost first. */
    public List<Position> stack() {
        List<Position> stack = new ArrayList<>();
        for (int i = frames.size() - 1; i >= 0; i--) {
            stack.add(new Position(frames.get(i).method, frames.get(i).pc));
        }
        return stack;
    }

    /** The shared objects in the named variables of some classes' frames, with their names, the outermost first. */
    public Map<HeapObject, String> variables(Predicate<GuestClass> wanted) {
        Map<HeapObject, String> variables = new LinkedHashMap<>();
        for (Frame frame : frames) {
            for (int local = 0; local < frame.locals.length && wanted.test(frame.method.owner()); local++) {
                String name = frame.code.variable(frame.pc, local);
                if (name != null && frame.locals[local] instanceof HeapObject object && object.shared) {
                    variables.putIfAbsent(object, name);
                }
            }
        }
        return variables;
    }

    /** Says that the code does something unsupported where this thread stands. */
    public Unsupported blame(String what) {
        return place(new Unsupported(what));
    }

    Unsupported place(Unsupported unsupported) {
        for (Position position : stack()) {
            if (!position.isHidden()) {
                unsupported.addFrame(
                        position.toString(), !position.method().owner().isJdk());
            }
        }
        return unsupported;
    }

    /** The innermost class on its stack that the user could have seen, or null. */
    public @Nullable GuestClass caller() {
        for (int i = frames.size() - 1; i >= 0; i--) {
            if (!new Position(frames.get(i).method, 0).isHidden()) {
                return frames.get(i).method.owner();
            }
        }
        return null;
    }

    /** Takes back its leave to use a class whose initializer has failed. */
    public void forget(HeapObject mirror) {
        initialized.remove(mirror);
    }

    /** What it has printed in this run, if the platform keeps that. */
    public StringBuilder printed() {
        return printed;
    }

    /** How many times it holds an object's monitor. */
    public int holds(HeapObject object) {
        return Collections.frequency(held, object);
    }

    Frame top() {
        return frames.get(frames.size() - 1);
    }
}
