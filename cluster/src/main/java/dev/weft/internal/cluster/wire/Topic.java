package dev.weft.internal.cluster.wire;

/** What a message is about. */
public enum Topic {
    // Handled on arrival, by whichever thread receives.
    CLASS,
    FAREWELL,
    FAILURE,
    EVENT,
    ANNUL,
    EFFECTS,
    LEASE,
    CANCEL,
    ANSWER,
    UNBLOCK,
    PAYLOAD,
    RESTART,
    MARK,
    REPORT,

    // Kept for the coordinating thread, which takes them in order.
    DRAIN,
    SETTLE,
    TOTALS,
    STATE,
    FETCH,
    BORROW,
    REVOKE,
    REPLY,
    RECLAIM,
    RESUME;

    public boolean waitsForCoordinator() {
        return compareTo(DRAIN) >= 0;
    }
}
