package dev.weft.internal.saving;

import dev.weft.internal.options.Options;

/**
 * The cost of saving and restoring per event, after Pellegrini, Vitali and Quaglia's autonomic state saving, which builds
 * on Rönngren and Ayani (1994). The costs are linear in each measure, so plans are compared at the means. Sizes are in
 * the undo log's units of work.
 *
 * @param eventNanos what an event takes, apart from saving
 * @param firstWork what the first event after an incremental checkpoint saves
 * @param laterWork what each further event adds to that
 * @param fullWork what a full checkpoint saves, or infinity if that is not known to be small
 * @param residualWork what each event still saves after a full checkpoint
 * @param rollbackRate rollbacks per event
 */
record CostModel(
        double eventNanos,
        double firstWork,
        double laterWork,
        double fullWork,
        double residualWork,
        double rollbackRate) {
    static final int MAX_INTERVAL = 64;

    // Measured with the checkpoint benchmark. A walk pays for finding each object, and a barrier does not.
    static final double SAVE_NANOS = 1.5;
    private static final double WALK_NANOS = 4;
    private static final double RESTORE_NANOS = 3;

    /** What it costs an event to take up an open checkpoint. */
    private static final double SHARING_NANOS = 15;

    /** A new plan must promise to cost less than this share of the present one. */
    private static final double HYSTERESIS = 0.9;

    double cost(Plan plan) {
        double interval = plan.interval();
        double later = plan.full() ? residualWork * interval : laterWork * (interval - 1);
        double first = plan.full() ? fullWork : firstWork;
        double saving = (first * (plan.full() ? WALK_NANOS : SAVE_NANOS) + later * SAVE_NANOS) / interval;
        double rollback = (first + later / 2) * RESTORE_NANOS + (interval - 1) / 2 * eventNanos;
        return saving + rollbackRate * rollback + (interval > 1 ? SHARING_NANOS : 0);
    }

    /** Returns the interval that minimises the cost in a mode. */
    int bestInterval(boolean full) {
        double once = full ? fullWork * WALK_NANOS : Math.max(0, firstWork - laterWork) * SAVE_NANOS;
        double ideal = Math.sqrt(2 * once / (rollbackRate * eventNanos + Double.MIN_NORMAL));
        int interval = (int) Math.max(1, Math.min(MAX_INTERVAL, Math.ceil(ideal)));
        return cost(new Plan(full, 1)) <= cost(new Plan(full, interval)) ? 1 : interval;
    }

    /** Returns the plan to follow among those that the options allow. */
    Plan choose(Plan present, Options options) {
        Plan best = present;
        double least = cost(present) * HYSTERESIS;
        for (int mode = 0; mode < 2; mode++) {
            boolean full = mode == 1;
            if (options.saving() != (full ? Options.Saving.INCREMENTAL : Options.Saving.FULL)) {
                int interval = options.interval() == Options.AUTO_INTERVAL ? bestInterval(full) : options.interval();
                Plan plan = new Plan(full, interval);
                if (cost(plan) < least) {
                    best = plan;
                    least = cost(plan);
                }
            }
        }
        return best;
    }
}
