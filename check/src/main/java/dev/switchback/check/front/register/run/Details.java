package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.observe.Access;
import dev.switchback.observe.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what a model with stale reads has to know about one process's steps. */
final class Details {
    private final SymbolTable symbols;
    private @Nullable Access access;
    private boolean publishesHolder;
    private boolean fenced;

    Details(SymbolTable symbols) {
        this.symbols = symbols;
    }

    /** Hears of the access that the next step is, and whether it writes a holder of registers that is still private. */
    void accessing(@Nullable Access next, boolean publishes) {
        access = next;
        publishesHolder = publishes;
    }

    /** Hears of a full fence, with true, or of a change to a private holder. */
    void setFenced(boolean value) {
        fenced = value;
    }

    /** Call it from inside the step. It walks the stack, which is slow. */
    Detail of(Step step) {
        if (step.kind() == Step.Kind.FENCE) {
            return new Detail(Detail.Role.DATA, site("", Instruction.Kind.FENCE, step), null, List.of());
        }
        if (access == null || step.cell() == Step.NONE) {
            return Detail.NONE;
        }
        Instruction.Kind kind = step.kind().modifies()
                ? Instruction.Kind.UPDATE
                : step.kind().reads() ? Instruction.Kind.READ : Instruction.Kind.WRITE;
        return new Detail(
                Detail.Role.DATA,
                site(Edit.qualifiedName(access) + (access.index() == Cell.NO_INDEX ? "" : "[]"), kind, step),
                initializer(symbols.register(step.cell()), access),
                publishesHolder ? List.of(new Detail.Publication(step.value(), fenced)) : List.of());
    }

    private static Site site(String variable, Instruction.Kind kind, Step step) {
        return new Site(CallStack.source(false), variable, kind, step.mode(), Site.Author.USER);
    }

    private Detail.@Nullable Initializer initializer(SymbolTable.Register register, Access of) {
        int holder = register.address().holder();
        if (symbols.maker(holder) < 0) {
            return null;
        }
        Object first = symbols.constant(register.initial());
        int zero = first == null || !ScenarioObserver.holdsValues(of.cell(), first)
                ? SymbolTable.NULL
                : first instanceof Boolean
                        ? SymbolTable.FALSE
                        : first instanceof Long ? symbols.ofValue(0L) : symbols.ofValue(0);
        return zero == register.initial() ? null : new Detail.Initializer(holder, zero, null);
    }
}
