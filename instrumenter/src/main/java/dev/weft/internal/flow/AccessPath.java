package dev.weft.internal.flow;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * How a reference was reached: from a variable, through fields, and perhaps at last through an element whose index is in
 * a variable. It serves as a value number: two equal paths that are {@link #stable} give the same object.
 *
 * @param parent null for the variable itself
 * @param field null for a variable or an element
 * @param variable the variable itself, or that of an element's index; {@link Slot#NOWHERE} for a field
 * @param stable whether it only leads through final fields
 */
public record AccessPath(
        @Nullable AccessPath parent, @Nullable FieldInsnNode field, int variable, boolean stable) {
    private static final int MAX_STEPS = 4;

    public static AccessPath of(int variable) {
        return new AccessPath(null, null, variable, true);
    }

    /** Returns null if the path would be too long to be of use. */
    public @Nullable AccessPath through(FieldInsnNode next, boolean isFinal) {
        return isElement() || steps() == MAX_STEPS ? null : new AccessPath(this, next, Slot.NOWHERE, stable && isFinal);
    }

    @Nullable
    AccessPath element(int index) {
        return isElement() || index == Slot.NOWHERE ? null : new AccessPath(this, null, index, false);
    }

    public boolean isElement() {
        return parent != null && field == null;
    }

    public int steps() {
        return parent == null ? 0 : 1 + parent.steps();
    }

    /** Returns the variable that it starts from. */
    public int root() {
        return parent == null ? variable : parent.root();
    }

    /** Whether it depends on a variable from {@code from} up to {@code to}. */
    boolean uses(int from, int to) {
        return (variable >= from && variable < to) || (parent != null && parent.uses(from, to));
    }

    /** Whether the loop assigns none of its variables. It may still assign the fields. */
    public boolean isKeptBy(Loop loop) {
        return (variable == Slot.NOWHERE || loop.keeps(variable)) && (parent == null || parent.isKeptBy(loop));
    }

    // Written out, because a record's own would start the method-handle machinery before the model's main.
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof AccessPath other
                && variable == other.variable
                && (field == null
                        ? other.field == null
                        : other.field != null
                                && field.name.equals(other.field.name)
                                && field.owner.equals(other.field.owner)
                                && field.desc.equals(other.field.desc))
                && (parent == null ? other.parent == null : parent.equals(other.parent));
    }

    @Override
    public int hashCode() {
        return 31 * (parent == null ? 0 : parent.hashCode()) + (field == null ? variable : field.name.hashCode());
    }

    /** As in {@code v0.cells[v2]}. */
    @Override
    public String toString() {
        return parent == null
                ? "v" + variable
                : field == null ? parent + "[v" + variable + "]" : parent + "." + field.name;
    }
}
