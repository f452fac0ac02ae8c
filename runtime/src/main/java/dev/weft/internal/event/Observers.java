package dev.weft.internal.event;

import dev.weft.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The callbacks that see the committed state at fixed intervals. They belong to the thread that calls {@code run}. */
public final class Observers {
    private final List<Observer> all = new ArrayList<>();
    private double next = Double.POSITIVE_INFINITY;

    /** The thread that is inside an observer. Any other only finds that it is not that one. */
    private @Nullable Thread caller;

    private static final class Observer {
        final double interval;
        final Consumer<? super Observation> callback;

        /** A count, because a sum of intervals would drift. */
        long turn;

        Observer(double interval, Consumer<? super Observation> callback) {
            this.interval = interval;
            this.callback = callback;
        }

        double time() {
            return turn * interval;
        }

        void moveBeyond(double now) {
            if (now + interval / 4 == now) {
                throw new IllegalArgumentException(
                        "an observer's interval of " + interval + " is too small to count at time " + now);
            }
            turn = Math.max(turn, (long) (now / interval));
            while (time() <= now) {
                turn++;
            }
        }
    }

    private static final class Moment implements Observation {
        final double time;
        boolean stopped;
        boolean over;

        Moment(double time) {
            this.time = time;
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public void stop() {
            if (over) {
                throw new IllegalStateException("the observation at time " + time + " is over");
            }
            stopped = true;
        }
    }

    /** Adds an observer, which is first due at the next multiple of its interval after {@code now}. */
    public void add(double interval, Consumer<? super Observation> callback, double now) {
        Observer observer = new Observer(interval, callback);
        observer.moveBeyond(now);
        all.add(observer);
        next = Math.min(next, observer.time());
    }

    /** Returns the time of the next observation, which is infinite if there is none. */
    public double next() {
        return next;
    }

    /** Whether the current thread is inside an observer. */
    public boolean isCalling() {
        return caller == Thread.currentThread();
    }

    /** Calls those that are due at {@link #next}. Returns whether one of them ended the run. */
    public boolean call() {
        Moment moment = new Moment(next);
        caller = Thread.currentThread();
        try {
            for (Observer observer : all) {
                if (observer.time() == moment.time) {
                    observer.moveBeyond(moment.time);
                    observer.callback.accept(moment);
                }
            }
            return moment.stopped;
        } finally {
            moment.over = true;
            caller = null;
            next = Double.POSITIVE_INFINITY;
            for (Observer observer : all) {
                next = Math.min(next, observer.time());
            }
        }
    }
}
