package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ActionProfile;
import dev.weft.internal.monitor.profile.PauseCost;
import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.monitor.profile.RollbackCost;
import dev.weft.internal.monitor.profile.WallTimeAccounts;
import dev.weft.internal.monitor.profile.WorkerTimes;

/**
 * Turns what was measured into shares of one budget, the wall time times the cores. A clock runs on while the collector
 * stops its thread or the thread has no core, so those parts are taken out of every other.
 */
final class CoreTimeBudget {
    final double totalNanos;
    final double collectionNanos;

    /** The part of the budget in which workers ran. */
    final double parallelNanos;

    final double crowdingNanos;
    final double lockNanos;
    final long lockWaits;

    /** The idleness of workers that waited for one which had no core. */
    final double strandedNanos;

    /** Idleness that no other cause explains. */
    final double idleNanos;

    final double outputNanos;
    final double rendezvousNanos;
    final double rendezvousRollbackNanos;
    final double stressNanos;

    /** The workers' time in events that were committed. */
    final double committedNanos;

    private final int cores;
    private final double uncollected;

    /** Turns a worker's wall time into a core's. */
    private final double scale;

    /** The same for time in which the worker was busy. */
    private final double busyScale;

    private final double eventNanos;

    /** The idleness that each undone execution causes, as a worker whose events are undone may not run far ahead. */
    private final double waryNanos;

    /** A rollback's cost with that of the cascade which it sets off, over its own. */
    private final double cascading;

    CoreTimeBudget(ProfileSnapshot measured) {
        WallTimeAccounts accounts = measured.accounts();
        double wallNanos = Math.max(1, measured.wallNanos());
        cores = measured.cores();
        totalNanos = cores * wallNanos;
        collectionNanos = (double) cores * measured.collectionNanos();
        uncollected = 1 - measured.collectionNanos() / wallNanos;
        scale = uncollected * accounts.coreNanos / Math.max(1, accounts.workerNanos);
        parallelNanos = uncollected * accounts.coreNanos;

        WorkerTimes sum = WorkerTimes.sum(measured.workers());
        double busyNanos = 1;
        for (long ofWorker : measured.last().busyNanos()) {
            busyNanos += (double) ofWorker;
        }
        // A worker reads its CPU time at each pause, and an idle one uses some too: this is a lower bound.
        crowdingNanos = Math.max(0, scale * (sum.phaseNanos - sum.idleNanos) - sum.cpuNanos);
        busyScale = Math.max(0, scale - crowdingNanos / busyNanos);
        lockWaits = sum.lockWaits;
        lockNanos = busyScale * sum.lockNanos;
        outputNanos = scale * sum.outputNanos;
        rendezvousNanos = busyScale * measured.speculative().rendezvousNanos;

        RollbackCost first = new RollbackCost();
        first.add(sum.byRendezvous);
        first.add(sum.byStress);
        for (ActionProfile action : measured.speculative().actions.values()) {
            first.add(action.undoing);
        }
        long undone = measured.totals().undone();
        long committed = Math.max(0, measured.totals().committed() - accounts.aloneEvents());
        double inEvents = busyNanos - sum.lockNanos - first.nanos - sum.byCascades.nanos;
        eventNanos = Math.max(0, inEvents - measured.speculative().rendezvousNanos) / Math.max(1, committed + undone);
        committedNanos = busyScale * eventNanos * committed;
        // What no cause accounts for was annihilated or aborted. Pauses answer for the events that their causes undid.
        long following = Math.max(0, undone - first.events - sum.byPauses.events);
        double share = (double) first.events / Math.max(1, first.events + sum.byPauses.events);
        cascading = 1 + (share * following * eventNanos + sum.byCascades.nanos) / Math.max(1, first.cost(eventNanos));

        // Those who wait for an overloaded process run ahead and are undone, but that is not the cause.
        double wary = first.events == 0 || measured.bottleneck() != null ? 0 : scale * (double) sum.waryNanos;
        waryNanos = wary / Math.max(1, first.events);
        double idle = Math.max(0, scale * (sum.idleNanos - sum.blockedNanos - sum.outputNanos) - wary);
        strandedNanos = measured.bottleneck() != null ? 0 : Math.min(idle, crowdingNanos);
        idleNanos = idle - strandedNanos;
        rendezvousRollbackNanos = of(sum.byRendezvous);
        stressNanos = of(sum.byStress);
    }

    /** Returns the cost of some rollbacks, with their share of the cascades and of the waiting that follow. */
    double of(RollbackCost undoing) {
        return busyScale * cascading * undoing.cost(eventNanos) + waryNanos * undoing.events;
    }

    /** Returns the cost of an account's pauses, and of the cores that its stretches left unused. */
    double of(PauseCost account) {
        return scale * account.workerNanos
                + busyScale * eventNanos * account.undone
                + uncollected * (cores - 1) * (double) account.aloneNanos;
    }

    /** Takes the collector's share out of a span of the cores' time. */
    double net(double nanos) {
        return uncollected * nanos;
    }
}
