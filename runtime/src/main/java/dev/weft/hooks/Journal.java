package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/** A stack of saved values. A class takes its fields back in the reverse of the order in which it put them. The operands of a deferred call
 * are the exception: they come back in their order. */
public abstract class Journal {
    /** Only Weft makes journals. */
    protected Journal() {}

    /** Saves a primitive, widened to its raw bits. */
    public abstract void putBits(long bits);

    /** Saves a reference. */
    public abstract void putReference(@Nullable Object reference);

    /** Takes back the last primitive. */
    public abstract long takeBits();

    /** Takes back the last reference. */
    public abstract @Nullable Object takeReference();
}
