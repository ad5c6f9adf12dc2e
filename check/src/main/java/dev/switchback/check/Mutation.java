package dev.switchback.check;

import dev.switchback.check.front.register.plan.Edit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A deliberate fault, applied to the real classes as they run under the explorer. It shows that a scenario can fail, or
 * that a fence is needed. A register is given as {@code "name"} or {@code "Holder.name"}. A scenario whose mutation
 * never applies is inconclusive.
 */
public final class Mutation {
    private final Edit edit;

    Mutation(Edit edit) {
        this.edit = edit;
    }

    private static Mutation of(Edit.Kind kind, String register, @Nullable Object value) {
        return new Mutation(new Edit(kind, Objects.requireNonNull(register, "the register is null"), value, "", ""));
    }

    /**
     * Leaves out the writes to a register.
     *
     * @param register its name
     * @return the mutation
     */
    public static Mutation dropWrite(String register) {
        return of(Edit.Kind.DROP_WRITE, register, null);
    }

    /**
     * Swaps each write to a register with the next access of the same operation.
     *
     * @param register its name
     * @return the mutation
     */
    public static Mutation delayWrite(String register) {
        return of(Edit.Kind.DELAY_WRITE, register, null);
    }

    /**
     * Turns the volatile writes to a register into release writes, which have no fence.
     *
     * @param register its name
     * @return the mutation
     */
    public static Mutation weaken(String register) {
        return of(Edit.Kind.WEAKEN, register, null);
    }

    /**
     * Turns each read-modify-write of a register into a read and a separate volatile write.
     *
     * @param register its name
     * @return the mutation
     */
    public static Mutation splitAtomic(String register) {
        return of(Edit.Kind.SPLIT_ATOMIC, register, null);
    }

    /**
     * Replaces the reads of a register with a fixed value.
     *
     * @param register its name
     * @param value what they give: of the register's type, boxed
     * @return the mutation
     */
    public static Mutation fixRead(String register, @Nullable Object value) {
        return of(Edit.Kind.FIX_READ, register, value);
    }

    /**
     * Leaves out explicit full fences.
     *
     * @return the mutation
     */
    public static Mutation dropFullFence() {
        return of(Edit.Kind.DROP_FULL_FENCE, "", null);
    }

    /**
     * Turns heavy fences into full ones, which drain only the caller's store buffer.
     *
     * @return the mutation
     */
    public static Mutation dropHeavyFence() {
        return of(Edit.Kind.DROP_HEAVY_FENCE, "", null);
    }

    /**
     * Applies only while a method is on the stack.
     *
     * @param method {@code "name"} or {@code "Class.name"}
     * @return the narrower mutation
     */
    public Mutation in(String method) {
        Objects.requireNonNull(method, "the method is null");
        return new Mutation(new Edit(edit.kind(), edit.register(), edit.value(), method, edit.line()));
    }

    /**
     * Applies only while a source line is on the stack.
     *
     * @param line as a story prints it: {@code "File.java:12"}
     * @return the narrower mutation
     */
    public Mutation at(String line) {
        Objects.requireNonNull(line, "the line is null");
        return new Mutation(new Edit(edit.kind(), edit.register(), edit.value(), edit.method(), line));
    }

    Edit edit() {
        return edit;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mutation mutation && edit.equals(mutation.edit);
    }

    @Override
    public int hashCode() {
        return edit.hashCode();
    }

    /** Describes it, as in {@code weaken Stage.flag at Stage.java:12}. */
    @Override
    public String toString() {
        return edit.toString();
    }
}
