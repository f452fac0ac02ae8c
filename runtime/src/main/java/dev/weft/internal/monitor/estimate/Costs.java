package dev.weft.internal.monitor.estimate;

import dev.weft.internal.stats.SerialStep;

/** Where the time of a part of the tracked run went, in nanoseconds. */
@SuppressWarnings("EnumOrdinal")
final class Costs {
    long events;

    /** The events on the worker, with the kernel's work for them. */
    double work;

    /** The same events in each lane of the {@link Schedules}. */
    final double[] spans = new double[Schedules.LANES];

    /** Events and observers that ran alone, with their pauses. */
    double alone;

    /** The pauses in which none ran. */
    double upkeep;

    /** The collector's pauses, and the time of its threads beside the model. */
    double collection;

    double background;
    private final double[] steps = new double[SerialStep.values().length];

    double step(SerialStep step) {
        return steps[step.ordinal()];
    }

    void add(SerialStep step, double nanos) {
        steps[step.ordinal()] += nanos;
    }

    void add(Costs other) {
        events += other.events;
        work += other.work;
        alone += other.alone;
        upkeep += other.upkeep;
        collection += other.collection;
        background += other.background;
        for (int lane = 0; lane < spans.length; lane++) {
            spans[lane] += other.spans[lane];
        }
        for (SerialStep step : SerialStep.values()) {
            add(step, other.step(step));
        }
    }

    /** The steps that run beside the workers. */
    double beside() {
        return step(SerialStep.GVT) + step(SerialStep.COMMIT) + step(SerialStep.UPDATES) + step(SerialStep.RANKING);
    }

    /** What one core needs for all of it. */
    double total() {
        return work + alone + upkeep + collection + beside();
    }
}
