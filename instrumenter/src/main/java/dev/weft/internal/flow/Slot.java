package dev.weft.internal.flow;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A value on the stack or in a local variable.
 *
 * @param dimensions how many its static type has; 0 if that is no array type, {@link #NULL} for the null constant
 * @param disguised whether it may be an array of more dimensions that has not been reported as escaping
 * @param local the variable that holds the same reference or int, or {@link #NOWHERE}
 * @param creator the instruction that made it, as long as it has only been on the stack
 * @param self whether it is {@code this}
 */
public record Slot(
        int size,
        int dimensions,
        boolean disguised,
        Access access,
        int local,
        @Nullable AbstractInsnNode creator,
        boolean self)
        implements org.objectweb.asm.tree.analysis.Value {
    public static final int NULL = Integer.MAX_VALUE;
    public static final int NOWHERE = -1;

    static final Slot NARROW = new Slot(1, 0, false, Access.NONE, NOWHERE, null, false);
    static final Slot WIDE = new Slot(2, 0, false, Access.NONE, NOWHERE, null, false);

    static Slot of(Type type) {
        return type.getSize() == 2 ? WIDE : NARROW.shaped(dimensionsOf(type), false);
    }

    public static int dimensionsOf(Type type) {
        return type.getSort() == Type.ARRAY ? type.getDimensions() : 0;
    }

    @Override
    public int getSize() {
        return size;
    }

    public boolean mayBeArray() {
        return widensTo(0);
    }

    /** Whether a place of a type with this many dimensions would hide some of the value's. */
    public boolean widensTo(int declared) {
        return dimensions != NULL && (disguised || dimensions > declared);
    }

    Slot shaped(int newDimensions, boolean nowDisguised) {
        return newDimensions == dimensions && nowDisguised == disguised
                ? this
                : new Slot(size, newDimensions, nowDisguised, access, local, creator, self);
    }

    Slot with(Access granted) {
        return access.covers(granted) ? this : new Slot(size, dimensions, disguised, granted, local, creator, self);
    }

    Slot ungranted() {
        return access == Access.NONE ? this : new Slot(size, dimensions, disguised, Access.NONE, local, creator, self);
    }

    Slot at(int variable) {
        return new Slot(size, dimensions, disguised, access, variable, null, self);
    }

    Slot madeBy(AbstractInsnNode instruction) {
        return new Slot(size, dimensions, disguised, Access.FRESH, NOWHERE, instruction, false);
    }

    Slot merge(Slot other) {
        if (equals(other)) {
            return this;
        }
        boolean mixed = dimensions != other.dimensions && dimensions != NULL && other.dimensions != NULL;
        return new Slot(
                Math.min(size, other.size),
                Math.min(dimensions, other.dimensions),
                disguised || other.disguised || mixed,
                access.covers(other.access) ? other.access : access,
                local == other.local ? local : NOWHERE,
                creator == other.creator ? creator : null,
                self && other.self);
    }

    // Written out, because a record's own would start the method-handle machinery before the model's main.
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Slot other
                && size == other.size
                && dimensions == other.dimensions
                && disguised == other.disguised
                && access == other.access
                && local == other.local
                && creator == other.creator
                && self == other.self;
    }

    @Override
    public int hashCode() {
        return 31 * dimensions + local;
    }
}
