package dev.weft.toolkit.statistics;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A level, such as the length of a queue, and its mean over simulated time. It is watched from time 0, or from the last
 * {@link #reset}. It may also be changed in an observer or between runs, at the time that its simulation has reached.
 */
public final class TimeWeighted {
    private double value;
    private double max;
    private double startTime;
    private double changeTime;
    private double area;

    /** The first process to change it, which stands for its simulation. */
    private @Nullable LogicalProcess user;

    /** Starts at 0. */
    public TimeWeighted() {}

    public TimeWeighted(double initial) {
        value = Tally.finite(initial);
        max = initial;
    }

    /** Returns the mean of the owners' levels up to {@code time}, each weighted by how long it was watched. */
    public static <T> double mean(Iterable<? extends T> owners, Function<? super T, TimeWeighted> level, double time) {
        double area = 0;
        double watched = 0;
        for (T owner : owners) {
            TimeWeighted one = level.apply(owner);
            area += one.areaUntil(time);
            watched += time - one.startTime;
        }
        return area / watched;
    }

    /**
     * Changes the level, from now on.
     *
     * @throws IllegalArgumentException if it is NaN or infinite
     */
    public void set(double level) {
        set(Tally.finite(level), now());
    }

    /**
     * Changes the level from {@code time} on, for a caller that keeps the time itself.
     *
     * @throws IllegalArgumentException if either is NaN or infinite, or the time is before the last change
     */
    public void set(double level, double time) {
        Tally.finite(level);
        area = areaUntil(time);
        changeTime = time;
        value = level;
        max = Math.max(max, level);
    }

    public void add(double change) {
        set(value + change);
    }

    /** Keeps the level and forgets its past, as at the end of a warm-up. */
    public void reset() {
        startTime = now();
        changeTime = startTime;
        area = 0;
        max = value;
    }

    public double value() {
        return value;
    }

    public double max() {
        return max;
    }

    /**
     * Returns the mean up to {@code time}, or NaN if no time has passed.
     *
     * @param time {@code Sim.now()}, or the end time of the run
     * @throws IllegalArgumentException if that is before the last change
     */
    public double mean(double time) {
        return areaUntil(time) / (time - startTime);
    }

    private double areaUntil(double time) {
        if (!(time >= changeTime && time <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "the level last changed at time " + changeTime + ", so it has no mean up to " + time);
        }
        return area + value * (time - changeTime);
    }

    private double now() {
        if (!Sim.inEvent()) {
            return Sim.timeReached(user);
        } else if (user == null) {
            user = Sim.process();
        }
        return Sim.now();
    }
}
