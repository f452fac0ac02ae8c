package dev.weft.internal.jdk;

/** How the objects of a class may be used by a speculative event. */
public enum Kind {
    /** Woven or immutable: any use. */
    PLAIN,
    /** Immutable, but printing, hashing or comparing it reads its elements. */
    CONTAINER,
    /** Reading has no side effect. It is only changed by events that run alone, or by the event that made it. */
    READABLE,
    /** An iterator over JDK state, usable by the event that asked for it. */
    CURSOR,
    /** A view or entry of a holder, usable by the event that asked for it. */
    VIEW,
    /** Self-contained, and usable by the event that made it. */
    TEMPORARY,
    /** Its state can be saved and restored through its public methods or its fields. Its tag is in the side table. */
    HOLDER,

    /** A view or wrapper with no state of its own, which tells what it shows. */
    WINDOW,
    ARRAY,
    /** Unknown: any use runs alone. */
    OPAQUE
}
