package dev.weft.internal.flow;

/** What is known to be allowed on an object, on every path to an instruction. Each level includes those before it. */
public enum Access {
    NONE,
    READ,

    /** Its fields have been saved. */
    WRITE,

    /** This call of the method made it, so nothing about it needs checking or saving. */
    FRESH;

    public boolean covers(Access needed) {
        return compareTo(needed) >= 0;
    }
}
