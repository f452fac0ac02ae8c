package dev.weft.internal.cluster.coordination;

/** The records of a {@code STATE} message, by which node 0 changes what the other nodes hold. */
enum StateRecord {
    /** The next process, and its node. */
    PROCESS,
    /** All processes are known. */
    BEGIN,
    /** No process counts as done. */
    UNDONE,
    /** A value that every node keeps. */
    HOLD,
    /** An object that every node reads as its own from now on. */
    SHARE,
    /** One that only JDK code may be reading so, and that is therefore shared for good. */
    PIN,
    /** An object that is node 0's from now on. */
    YIELD,
    /** An object that is the receiver's from now on. */
    OWN,
    /** New contents. */
    UPDATE,
    STATICS,
    /** The system properties and the other defaults of the JVM. */
    JVM,
    /** An event to queue. */
    EVENT,
    /** The counts of a process whose events node 0 has run. */
    COUNTS
}
