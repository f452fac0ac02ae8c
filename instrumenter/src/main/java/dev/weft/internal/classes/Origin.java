package dev.weft.internal.classes;

/** Where a class comes from, which decides how it is woven and how calls into it are guarded. */
public enum Origin {
    /** A class of the model or of a library. */
    MODEL,
    /** A copy of a JDK class, woven with no substitutions. */
    TWIN,
    /** Weft's own, which tracks its state itself. */
    WEFT,
    /** The JDK's, or another that has no barriers. */
    FOREIGN,
    /** Its class file cannot be read, so what it is shows only at run time. */
    UNKNOWN;

    public boolean woven() {
        return this == MODEL || this == TWIN;
    }
}
