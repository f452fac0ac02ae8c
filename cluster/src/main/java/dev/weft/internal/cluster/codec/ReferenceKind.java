package dev.weft.internal.cluster.codec;

/** The first byte of a reference in a message. */
enum ReferenceKind {
    NULL,
    /** An object that the receiver is sure to have, by its id. */
    KNOWN,
    /** A string that is the JVM's canonical one. */
    INTERNED,
    SIMPLE,
    CONSTANT,
    UNIQUE,
    /** A value with no id. */
    ANONYMOUS,
    /** The stand-ins for the console on a node other than 0. */
    OUT,
    ERR,
    // An object with an id, by its form.
    OBJECT,
    ARRAY,
    VALUE,
    TEXTUAL,
    RESIDENT,
    EVENT
}
