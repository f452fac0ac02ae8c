package dev.weft.internal.stats;

import dev.weft.internal.jit.Isolated;

/** What the parallel engine did beyond committing events. Each worker has its own, and they are added up at a pause. */
@Isolated
public final class Counters {
    /** Executions that were undone or aborted. */
    public long undoneEvents;

    public long rollbacks;
    public long rendezvous;

    /** Events and cancellations sent to another worker. */
    public long messages;

    /** Times that a worker found a lock held by another. */
    public long lockWaits;

    /** Rendezvous with a process of another worker, whose lock and state then change cores. */
    public long lockHandOvers;

    /** Travelling objects that changed owner with no rendezvous. */
    public long handOvers;

    public long gvtRounds;
    public long exclusiveEvents;
    public long coastedEvents;
    public long fullCheckpoints;
    public long modeSwitches;
    public long intervalChanges;
    public long regroupings;
    public long rebindings;

    /** Moves of a single process to the worker of those that it meets. */
    public long migrations;

    /** Moves a worker's or a node's counts here. */
    public void take(Counters other) {
        undoneEvents += other.undoneEvents;
        rollbacks += other.rollbacks;
        rendezvous += other.rendezvous;
        messages += other.messages;
        lockWaits += other.lockWaits;
        lockHandOvers += other.lockHandOvers;
        handOvers += other.handOvers;
        gvtRounds += other.gvtRounds;
        coastedEvents += other.coastedEvents;
        fullCheckpoints += other.fullCheckpoints;
        modeSwitches += other.modeSwitches;
        intervalChanges += other.intervalChanges;
        migrations += other.migrations;
        rebindings += other.rebindings;
        other.clear();
    }

    private void clear() {
        undoneEvents = 0;
        rollbacks = 0;
        rendezvous = 0;
        messages = 0;
        lockWaits = 0;
        lockHandOvers = 0;
        handOvers = 0;
        gvtRounds = 0;
        coastedEvents = 0;
        fullCheckpoints = 0;
        modeSwitches = 0;
        intervalChanges = 0;
        migrations = 0;
        rebindings = 0;
    }

    /** Adds the counts that have a key of their own. */
    public StatsFile writeTo(StatsFile file) {
        return file.put("rollbacks", rollbacks)
                .put("rendezvous", rendezvous)
                .put("exclusiveEvents", exclusiveEvents)
                .put("messages", messages)
                .put("lockWaits", lockWaits)
                .put("lockHandOvers", lockHandOvers)
                .put("gvtRounds", gvtRounds)
                .put("handOvers", handOvers)
                .put("coastedEvents", coastedEvents)
                .put("fullCheckpoints", fullCheckpoints)
                .put("modeSwitches", modeSwitches)
                .put("intervalChanges", intervalChanges)
                .put("regroupings", regroupings)
                .put("rebindings", rebindings)
                .put("migrations", migrations);
    }
}
