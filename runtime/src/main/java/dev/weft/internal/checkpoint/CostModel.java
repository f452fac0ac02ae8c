package dev.weft.internal.checkpoint;

import dev.weft.internal.options.Options;

/**
 * The cost of saving and restoring per event, after Pellegrini, Vitali and Quaglia's autonomic state saving, which builds
 * on Rönngren and Ayani (1994). The costs are linear in each measure, so plans are compared at the means. Sizes are in
 * the undo log's units of work.
 *
 * @param eventNanos what an event takes, apart from saving
 * @param firstWork what the first event after an incremental checkpoint saves
 * @param laterWork what each further event adds to that
 * @param fullNanos what a full checkpoint takes, or infinity if that is not known to be small
 * @param residualWork what each event still saves after a full checkpoint
 * @param rollbackRate rollbacks per event
 * @param closingRate how often an event must take a checkpoint whatever the interval
 */
record CostModel(
        double eventNanos,
        double firstWork,
        double laterWork,
        double fullNanos,
        double residualWork,
        double rollbackRate,
        double closingRate) {
    static final int MAX_INTERVAL = 64;

    // Per unit, from the checkpoint benchmark. A walk's time is measured as it runs, as it depends on the cache.
    static final double SAVE_NANOS = 1.5;
    private static final double RESTORE_NANOS = 3;

    /** What it costs an event to take up an open checkpoint, and to keep its pages for longer: out of the cache, and alive in collections. */
    private static final double SHARING_NANOS = 200;

    /** A new plan must promise to cost less than this share of the present one, and to gain this share of an event. */
    private static final double HYSTERESIS = 0.9;

    private static final double LEAST_GAIN = 0.03;

    double cost(CheckpointPlan plan) {
        double length = meanLength(plan.interval());
        double later = plan.full() ? residualWork * length : laterWork * (length - 1);
        double saving = ((plan.full() ? fullNanos : firstWork * SAVE_NANOS) + later * SAVE_NANOS) / length;
        double restoring = (plan.full() ? fullNanos : firstWork * RESTORE_NANOS) + later / 2 * RESTORE_NANOS;
        return saving + rollbackRate * (restoring + (length - 1) / 2 * eventNanos) + (length > 1 ? SHARING_NANOS : 0);
    }

    /** The events that share a checkpoint, given that any of them may end it early. */
    private double meanLength(int interval) {
        return closingRate <= 0
                ? interval
                : Math.max(1, (1 - Math.pow(1 - Math.min(1, closingRate), interval)) / closingRate);
    }

    /** Returns the interval that minimises the cost in a mode. */
    int bestInterval(boolean full) {
        double once = full ? fullNanos : Math.max(0, firstWork - laterWork) * SAVE_NANOS;
        double perEvent = eventNanos + (full ? residualWork : laterWork) * RESTORE_NANOS;
        double ideal = Math.sqrt(2 * once / (rollbackRate * perEvent + Double.MIN_NORMAL));
        int below = (int) Math.max(1, Math.min(MAX_INTERVAL - 1, ideal));
        int best =
                cost(new CheckpointPlan(full, below)) < cost(new CheckpointPlan(full, below + 1)) ? below : below + 1;
        return cost(new CheckpointPlan(full, 1)) <= cost(new CheckpointPlan(full, best)) ? 1 : best;
    }

    /** Returns the plan to follow among those that the options allow. */
    CheckpointPlan choose(CheckpointPlan present, Options options) {
        CheckpointPlan best = present;
        double least = Math.min(cost(present) * HYSTERESIS, cost(present) - eventNanos * LEAST_GAIN);
        for (int mode = 0; mode < 2; mode++) {
            boolean full = mode == 1;
            if (options.saving() != (full ? Options.Saving.INCREMENTAL : Options.Saving.FULL)) {
                int interval = options.interval() == Options.AUTO_INTERVAL ? bestInterval(full) : options.interval();
                CheckpointPlan plan = new CheckpointPlan(full, interval);
                if (cost(plan) < least) {
                    best = plan;
                    least = cost(plan);
                }
            }
        }
        return best;
    }
}
