package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.WallTimeAccounts;
import dev.weft.internal.monitor.profile.WeightedCounts;
import dev.weft.internal.stats.NumberText;
import java.util.ArrayList;
import java.util.List;

/** Divides the cores' time into useful work and kinds of loss, and ranks the causes. */
final class Diagnosis {
    private static final int MOST_FINDINGS = 6;
    private static final double LEAST_SHARE = 0.01;

    /** Workers that lose this share of their time are reason enough to fall back to one thread. */
    private static final double HOPELESS_SHARE = 0.5;

    final CoreTimeBudget budget;

    final WeightedCounts<Loss> lostNanos = new WeightedCounts<>();

    final double usefulNanos;

    /** The worst causes, in order. */
    final List<Finding> findings = new ArrayList<>();

    /** All causes, however small, in order. */
    final List<Finding> all = new ArrayList<>();

    Diagnosis(ReportData data) {
        budget = new CoreTimeBudget(data.measured());
        WallTimeAccounts accounts = data.measured().accounts();
        all.addAll(ModelCauses.find(data.measured(), budget));
        all.addAll(IdleCauses.find(data.measured(), budget));
        all.addAll(RunCauses.find(data, budget));
        for (Finding finding : all) {
            lostNanos.add(finding.kind, finding.lostNanos);
        }
        // A rendezvous answers for its lock waits and rollbacks, but the bar shows them as what they are.
        if (lostNanos.of(Loss.MEETING) > 0) {
            lostNanos.add(Loss.MEETING, -budget.lockNanos - budget.rendezvousRollbackNanos);
            lostNanos.add(Loss.LOCK, budget.lockNanos);
            lostNanos.add(Loss.ROLLBACK, budget.rendezvousRollbackNanos);
        }
        double sparedNanos = budget.of(accounts.fallback) + budget.net(accounts.sparedNanos);
        all.add(fallback(accounts, sparedNanos - blame(all, sparedNanos)));
        lostNanos.add(Loss.SEQUENTIAL, sparedNanos);

        Finding sequential = RunCauses.ranSequentially(data.measured()) ? RunCauses.sequential(data, budget) : null;
        if (sequential != null) {
            lostNanos.add(Loss.SEQUENTIAL, sequential.lostNanos);
            all.add(sequential);
        }
        usefulNanos = Math.max(0, budget.totalNanos - lostNanos.total());

        all.sort((a, b) -> Double.compare(b.lostNanos, a.lostNanos));
        for (Finding finding : all) {
            if (finding == sequential
                    || (findings.size() < MOST_FINDINGS && finding.lostNanos >= LEAST_SHARE * budget.totalNanos)) {
                findings.add(finding);
            }
        }
    }

    /**
     * Weft gives up cores because the workers lose time, so the causes of that answer for the unused cores too.
     *
     * @return how much of {@code sparedNanos} they explain
     */
    private double blame(List<Finding> causes, double sparedNanos) {
        List<Finding> blamed = new ArrayList<>();
        double lost = 0;
        for (Finding cause : causes) {
            // These two are no fault of speculation.
            if (cause.kind != Loss.COLLECTION && cause.kind != Loss.UPKEEP) {
                blamed.add(cause);
                lost += cause.lostNanos;
            }
        }
        double perNano = sparedNanos / Math.max(1, Math.max(lost, HOPELESS_SHARE * budget.parallelNanos));
        for (Finding cause : blamed) {
            double added = perNano * cause.lostNanos;
            cause.lostNanos += added;
            if (added > LEAST_SHARE * budget.totalNanos) {
                cause.say(
                        "Weft found fewer threads faster for a time, and this cause's part in that is {} of the cores' time.",
                        NumberText.percent(added / budget.totalNanos));
            }
        }
        return perNano * lost;
    }

    private static Finding fallback(WallTimeAccounts accounts, double lostNanos) {
        return new Finding(
                        Loss.SEQUENTIAL, lostNanos, "Weft fell back to fewer threads, or tried whether that is faster")
                .say(
                        "One thread needs no tracking of reads and writes, and wins if that costs more than the other"
                                + " cores give. It ran {} in {}.",
                        NumberText.count(accounts.fallback.aloneEvents, "event"),
                        NumberText.duration(accounts.fallback.aloneNanos))
                .advise("Tracking is dear in events that compute little and visit many small objects: keep such data in"
                        + " arrays of numbers or <code>final</code> fields. <code>engine=parallel</code> turns the"
                        + " fall-back off.");
    }
}
