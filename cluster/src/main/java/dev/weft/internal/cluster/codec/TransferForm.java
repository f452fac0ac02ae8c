package dev.weft.internal.cluster.codec;

/** How an object crosses to another node. */
public enum TransferForm {
    /** A woven object or a JDK holder. It crosses as a stub, which a lease fills. */
    OBJECT,
    /** The same, but leased in chunks. */
    ARRAY,
    /** It never changes and has no barriers, so all its fields cross with it. */
    VALUE,
    /** A value that is made anew from a text. */
    TEXTUAL,
    /** It cannot leave its node. Elsewhere an empty object of its class stands for it, and is never used. */
    RESIDENT,
    /** The handle of an event. */
    EVENT,
    /** Every node has its own, in a static field. */
    CONSTANT,
    /** Every node has its own, found by its index: a constant of a plain enum, or a lambda that captures nothing. */
    UNIQUE,
    /** It has no identity to keep: a box or a class. */
    SIMPLE;

    /** Whether one node at a time has its state. */
    public boolean isMutable() {
        return this == OBJECT || this == ARRAY;
    }
}
