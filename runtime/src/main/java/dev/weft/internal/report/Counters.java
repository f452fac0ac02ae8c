package dev.weft.internal.report;

/** What the parallel engine did beyond committing events. Each worker has its own, and they are added up at a pause. */
public final class Counters {
    /** Executions that were undone or aborted. */
    public long undoneEvents;

    public long rollbacks;
    public long rendezvous;

    /** Events and cancellations sent to another worker. */
    public long messages;

    /** Times that a worker found a lock held by another. */
    public long lockWaits;

    public long gvtRounds;
    public long exclusiveEvents;

    /** Moves the counts of {@code other} here. */
    public void take(Counters other) {
        undoneEvents += other.undoneEvents;
        rollbacks += other.rollbacks;
        rendezvous += other.rendezvous;
        messages += other.messages;
        lockWaits += other.lockWaits;
        gvtRounds += other.gvtRounds;
        other.undoneEvents = 0;
        other.rollbacks = 0;
        other.rendezvous = 0;
        other.messages = 0;
        other.lockWaits = 0;
        other.gvtRounds = 0;
    }
}
