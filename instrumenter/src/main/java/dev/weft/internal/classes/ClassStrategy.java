package dev.weft.internal.classes;

import java.util.Set;

/** How a class is woven. It is picked once for the class, and selects its rows in the tables {@code Rewrite} and {@code MemberPass}. */
public enum ClassStrategy {
    /** A class of the model or of a library, which the agent loads. */
    MODEL,
    /** The same, woven at build time, so that it may meet classes which are not woven. */
    STORED_MODEL,
    TWIN,
    FIRST_NODE_MODEL,
    OTHER_NODE_MODEL,
    CLUSTER_TWIN;

    public static final Set<ClassStrategy> ALL = Set.of(values());
    public static final Set<ClassStrategy> ONE_JVM = Set.of(MODEL, STORED_MODEL, TWIN);
    public static final Set<ClassStrategy> ONE_JVM_MODELS = Set.of(MODEL, STORED_MODEL);
    public static final Set<ClassStrategy> CLUSTER = Set.of(FIRST_NODE_MODEL, OTHER_NODE_MODEL, CLUSTER_TWIN);
    public static final Set<ClassStrategy> CLUSTER_MODELS = Set.of(FIRST_NODE_MODEL, OTHER_NODE_MODEL);
    public static final Set<ClassStrategy> MODELS = Set.of(MODEL, STORED_MODEL, FIRST_NODE_MODEL, OTHER_NODE_MODEL);
    public static final Set<ClassStrategy> TWINS = Set.of(TWIN, CLUSTER_TWIN);

    static ClassStrategy of(Origin origin, ClassSource source) {
        boolean twin = origin == Origin.TWIN;
        return switch (source.mode()) {
            case ONE_MACHINE -> twin ? TWIN : source.watched() ? MODEL : STORED_MODEL;
            case FIRST_NODE -> twin ? CLUSTER_TWIN : FIRST_NODE_MODEL;
            case OTHER_NODE -> twin ? CLUSTER_TWIN : OTHER_NODE_MODEL;
        };
    }

    /** Whether any object may be a stub, which a barrier must fetch. No barrier can then be dropped, moved or tested in line. */
    public boolean meetsStubs() {
        return CLUSTER.contains(this);
    }
}
