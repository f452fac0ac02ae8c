package dev.weft.internal.classes;

/** Where woven classes run. In a cluster any object may be a stub, so they get more barriers. */
public enum WeavingMode {
    ONE_MACHINE,
    FIRST_NODE,
    /** A node that is sent the values of static fields, and runs no class initialiser that could show. */
    OTHER_NODE;

    /** Takes a negative rank to mean no cluster. */
    public static WeavingMode ofRank(int rank) {
        return rank < 0 ? ONE_MACHINE : rank == 0 ? FIRST_NODE : OTHER_NODE;
    }
}
