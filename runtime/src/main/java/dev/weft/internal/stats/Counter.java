package dev.weft.internal.stats;

/** What the parallel engine counts, by its key in the stats file. All include work that was undone. */
public enum Counter {
    /** Executions that were undone or aborted. The stats file has them in its processed events. */
    UNDONE_EVENTS("undoneEvents", Scope.INTERNAL),
    ROLLBACKS("rollbacks", Scope.KERNEL),
    RENDEZVOUS("rendezvous", Scope.KERNEL),
    EXCLUSIVE_EVENTS("exclusiveEvents", Scope.KERNEL),
    /** Updates that were applied at commit. Unlike the others, this leaves out work that was undone. */
    DEFERRED_UPDATES("deferredUpdates", Scope.KERNEL),

    /** Events that had to run again, because a deferred call threw or needed their state. */
    FAILED_DEFERRALS("failedDeferrals", Scope.KERNEL),

    /** Events and cancellations sent to another worker. */
    MESSAGES("messages", Scope.KERNEL),
    /** Times that a worker found a lock held by another. */
    LOCK_WAITS("lockWaits", Scope.KERNEL),
    /** Rendezvous with a process of another worker, whose lock and state then change cores. */
    LOCK_HAND_OVERS("lockHandOvers", Scope.KERNEL),
    GVT_ROUNDS("gvtRounds", Scope.KERNEL),
    /** Travelling objects that changed owner with no rendezvous. */
    HAND_OVERS("handOvers", Scope.KERNEL),
    COASTED_EVENTS("coastedEvents", Scope.KERNEL),
    FULL_CHECKPOINTS("fullCheckpoints", Scope.KERNEL),
    MODE_SWITCHES("modeSwitches", Scope.KERNEL),
    INTERVAL_CHANGES("intervalChanges", Scope.KERNEL),
    REGROUPINGS("regroupings", Scope.KERNEL),
    REBINDINGS("rebindings", Scope.KERNEL),
    /** Moves of a single process to the worker of those that it meets. */
    MIGRATIONS("migrations", Scope.KERNEL),
    REMOTE_EVENTS("remoteEvents", Scope.CLUSTER),
    REMOTE_RENDEZVOUS("remoteRendezvous", Scope.CLUSTER),
    RESTARTS("restarts", Scope.CLUSTER),
    LEASES("leaseRoundTrips", Scope.CLUSTER),
    LEASED("leasedParts", Scope.CLUSTER),
    WRITTEN_BACK("writtenBackParts", Scope.CLUSTER),
    MOVED("movedObjects", Scope.CLUSTER),
    NETWORK_MESSAGES("networkMessages", Scope.CLUSTER),
    NETWORK_BYTES("networkBytes", Scope.CLUSTER),
    RETRANSMITS("retransmits", Scope.CLUSTER),
    CLUSTER_GVT_ROUNDS("clusterGvtRounds", Scope.CLUSTER),
    PAUSES("pauses", Scope.CLUSTER),
    RECLAIMS("reclaims", Scope.CLUSTER),
    CORE_SHIFTS("coreShifts", Scope.CLUSTER),
    PREFETCH_NONE("prefetchNoneSeconds", Scope.CLUSTER_TIME),
    PREFETCH_CLUSTERED("prefetchClusteredSeconds", Scope.CLUSTER_TIME),
    PREFETCH_SCATTERED("prefetchScatteredSeconds", Scope.CLUSTER_TIME);

    final String key;
    final Scope scope;

    /** Which runs have it in their stats file. */
    enum Scope {
        INTERNAL,
        KERNEL,
        CLUSTER,
        /** Counted in nanoseconds, and given in seconds for each node. */
        CLUSTER_TIME
    }

    Counter(String key, Scope scope) {
        this.key = key;
        this.scope = scope;
    }
}
