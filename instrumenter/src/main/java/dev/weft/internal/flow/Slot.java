package dev.weft.internal.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A value on the stack or in a local variable.
 *
 * @param dimensions how many its static type has; 0 if that is no array type, {@link #NULL} for the null constant
 * @param disguised whether it may be an array of more dimensions that has not been reported as escaping
 * @param fields those that may be read although its access is none, in the bits of {@link Grants#fields}
 * @param path how a reference or int on the stack can be had again, or null
 * @param creator the instruction that made it, as long as it has only been on the stack
 * @param self whether it is {@code this}
 */
public record Slot(
        int size,
        int dimensions,
        boolean disguised,
        Access access,
        long fields,
        @Nullable AccessPath path,
        @Nullable AbstractInsnNode creator,
        boolean self)
        implements org.objectweb.asm.tree.analysis.Value {
    public static final int NULL = Integer.MAX_VALUE;
    public static final int NOWHERE = -1;

    static final Slot NARROW = new Slot(1, 0, false, Access.NONE, 0, null, null, false);
    static final Slot WIDE = new Slot(2, 0, false, Access.NONE, 0, null, null, false);

    static Slot of(Type type) {
        return type.getSize() == 2 ? WIDE : NARROW.shaped(dimensionsOf(type), false);
    }

    static Slot self(Access access) {
        return new Slot(1, 0, false, access, 0, null, null, true);
    }

    public static int dimensionsOf(Type type) {
        return type.getSort() == Type.ARRAY ? type.getDimensions() : 0;
    }

    @Override
    public int getSize() {
        return size;
    }

    /** Returns the variable that holds the same reference or int, or {@link #NOWHERE}. */
    public int local() {
        return path != null && path.parent() == null ? path.variable() : NOWHERE;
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
                : new Slot(size, newDimensions, nowDisguised, access, fields, path, creator, self);
    }

    Slot with(Access granted) {
        return with(granted, 0);
    }

    Slot with(Access granted, long grantedFields) {
        Access both = access.covers(granted) ? access : granted;
        return both == access && (grantedFields & ~fields) == 0
                ? this
                : new Slot(size, dimensions, disguised, both, fields | grantedFields, path, creator, self);
    }

    Slot ungranted() {
        return access == Access.NONE && fields == 0
                ? this
                : new Slot(size, dimensions, disguised, Access.NONE, 0, path, creator, self);
    }

    Slot at(@Nullable AccessPath newPath) {
        return new Slot(size, dimensions, disguised, access, fields, newPath, null, self);
    }

    Slot madeBy(AbstractInsnNode instruction) {
        return new Slot(size, dimensions, disguised, Access.FRESH, 0, null, instruction, false);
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
                access == Access.NONE || other.access == Access.NONE ? readable() & other.readable() : 0,
                Objects.equals(path, other.path) ? path : null,
                creator == other.creator ? creator : null,
                self && other.self);
    }

    /** Returns the fields that may be read. */
    public long readable() {
        return access == Access.NONE ? fields : -1;
    }

    // Written out, because a record's own would start the method-handle machinery before the model's main.
    @Override
    public boolean equals(@Nullable Object object) {
        return this == object
                || (object instanceof Slot other
                        && size == other.size
                        && dimensions == other.dimensions
                        && disguised == other.disguised
                        && access == other.access
                        && readable() == other.readable()
                        && Objects.equals(path, other.path)
                        && creator == other.creator
                        && self == other.self);
    }

    @Override
    public int hashCode() {
        return 31 * dimensions + Objects.hashCode(path);
    }
}
