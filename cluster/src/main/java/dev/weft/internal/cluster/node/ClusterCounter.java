package dev.weft.internal.cluster.node;

/** What the nodes count, by its key in the stats file. All include work that was undone. */
public enum ClusterCounter {
    REMOTE_EVENTS("remoteEvents"),
    REMOTE_RENDEZVOUS("remoteRendezvous"),
    RESTARTS("restarts"),
    LEASES("leaseRoundTrips"),
    LEASED("leasedParts"),
    WRITTEN_BACK("writtenBackParts"),
    MOVED("movedObjects"),
    MESSAGES("networkMessages"),
    BYTES("networkBytes"),
    RETRANSMITS("retransmits"),
    GVT_ROUNDS("clusterGvtRounds"),
    PAUSES("pauses"),
    RECLAIMS("reclaims"),
    CORE_SHIFTS("coreShifts"),
    // In nanoseconds.
    PREFETCH_NONE("prefetchNoneSeconds"),
    PREFETCH_CLUSTERED("prefetchClusteredSeconds"),
    PREFETCH_SCATTERED("prefetchScatteredSeconds");

    public final String key;

    ClusterCounter(String key) {
        this.key = key;
    }

    public boolean isTime() {
        return compareTo(PREFETCH_NONE) >= 0;
    }
}
