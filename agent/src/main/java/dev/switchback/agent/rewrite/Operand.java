package dev.switchback.agent.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.analysis.BasicValue;

/** What is known of a value on every path: its declared type, whether it is {@code this}, and the fields it came from. */
final class Operand extends BasicValue {
    final boolean isThis;

    /** Each as {@code Owner.name}. */
    final Set<String> fields;

    Operand(@Nullable Type type, boolean isThis, Set<String> fields) {
        super(type);
        this.isThis = isThis;
        this.fields = fields;
    }

    /** Returns the internal name of the declared type. */
    String typeName() {
        Type type = getType();
        return type == null || !isReference() || type.getInternalName().equals("null")
                ? Names.OBJECT
                : type.getInternalName();
    }

    /** Returns what two values have in common. Of different classes only {@code Object} is known, without loading them. */
    @SuppressWarnings("ReferenceEquality") // only a short cut
    static BasicValue merge(BasicValue one, BasicValue other) {
        if (one == other) {
            return one;
        }
        if (!one.isReference() || !other.isReference()) {
            return !one.isReference() && !other.isReference() && one.equals(other) ? one : UNINITIALIZED_VALUE;
        }
        Operand first = (Operand) one;
        Operand second = (Operand) other;
        Set<String> fields = first.fields;
        if (!fields.containsAll(second.fields)) {
            fields = new HashSet<>(fields);
            fields.addAll(second.fields);
        }
        Type type = first.getType().equals(second.getType()) ? first.getType() : Type.getObjectType(Names.OBJECT);
        return new Operand(type, first.isThis && second.isThis, fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Operand operand
                        && super.equals(operand)
                        && isThis == operand.isThis
                        && fields.equals(operand.fields));
    }

    @Override
    public int hashCode() {
        return super.hashCode();
    }
}
