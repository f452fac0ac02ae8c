package dev.weft.toolkit.queueing;

import dev.weft.toolkit.statistics.TimeWeighted;

/** A count, with its mean and maximum since the end of a warm-up. That end takes no event, so it cannot prolong a run. */
final class Level {
    private int value;
    private double startTime;

    /** Its time 0 is {@link #startTime}. */
    private TimeWeighted history = new TimeWeighted();

    Level(double startTime) {
        this.startTime = startTime;
    }

    void restartAt(double time) {
        startTime = time;
        history = new TimeWeighted(value);
    }

    void set(int level, double now) {
        if (level == value) {
            return;
        }
        value = level;
        if (now < startTime) {
            history = new TimeWeighted(level);
        } else {
            history.set(level, now - startTime);
        }
    }

    int value() {
        return value;
    }

    double startTime() {
        return startTime;
    }

    double mean(double now) {
        return now < startTime ? Double.NaN : history.mean(now - startTime);
    }

    int max(double now) {
        return now < startTime ? 0 : (int) history.max();
    }
}
