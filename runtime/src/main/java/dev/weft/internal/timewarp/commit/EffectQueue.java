package dev.weft.internal.timewarp.commit;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The effects of all workers that wait for their turn. Any thread may add to it, and whichever holds the committer merges them in event order. */
public final class EffectQueue {
    /** So many are worth waking the coordinator for, before they hold up a worker. */
    private static final int MANY = 8192;

    /** So many are worth a worker's turn. */
    private static final int SOME = 2048;

    // Guarded by this.
    private List<EffectRun> added = new ArrayList<>();
    private @Nullable ScheduledEvent earliestAdded;
    private @Nullable ScheduledEvent earliestTaken;
    private volatile boolean empty = true;
    private volatile int count;
    private volatile boolean goesBeyondUpdates;

    /** The merging thread's own, by their first effects. Few of them overlap, so a run that has given one moves a place or two at most. */
    private EffectRun[] runs = new EffectRun[0];

    private int first;

    public void add(Effects effects) {
        EffectRun run = new EffectRun();
        run.add(effects);
        add(run);
    }

    /** Takes over a run that is not empty. */
    @OutOfLine
    public synchronized void add(EffectRun run) {
        added.add(run);
        earliestAdded = ScheduledEvent.earlier(earliestAdded, run.first().event);
        count = added.size() == 1 ? run.size() : run.size() + count;
        empty = false;
        if (run.goesBeyondUpdates) {
            goesBeyondUpdates = true;
        }
    }

    public boolean isLong() {
        return count >= MANY;
    }

    /** Whether enough are waiting for a worker to take a turn, and probably none that only the coordinator can commit. */
    boolean suitsWorker(boolean stalled) {
        return !goesBeyondUpdates && (count >= SOME || (stalled && !empty));
    }

    /** Returns the first event whose effects may have yet to run, if that is before {@code gvt}, and otherwise {@code gvt}. */
    public ScheduledEvent horizon(ScheduledEvent gvt) {
        return empty ? gvt : lockedHorizon(gvt);
    }

    @OutOfLine
    private synchronized ScheduledEvent lockedHorizon(ScheduledEvent gvt) {
        return Objects.requireNonNull(
                ScheduledEvent.earlier(gvt, ScheduledEvent.earlier(earliestAdded, earliestTaken)));
    }

    /** Starts a merge. The history of all that it hands out is kept until {@link #close}. */
    @OutOfLine
    void open() {
        List<EffectRun> fresh;
        synchronized (this) {
            fresh = added;
            added = new ArrayList<>();
            earliestTaken = ScheduledEvent.earlier(earliestTaken, earliestAdded);
            earliestAdded = null;
            count = 0;
        }
        EffectRun[] all = new EffectRun[runs.length - first + fresh.size()];
        System.arraycopy(runs, first, all, fresh.size(), runs.length - first);
        runs = all;
        first = fresh.size();
        for (int i = fresh.size() - 1; i >= 0; i--) {
            // One that is undone stays so, whenever that is seen.
            fresh.get(i).dropUndone();
            runs[--first] = fresh.get(i);
            placeFirst();
        }
    }

    /** Returns the first effects of an event before {@code gvt} that was not undone, or null if there are no more. */
    @Nullable
    Effects peek(ScheduledEvent gvt) {
        while (first < runs.length && runs[first].startsBefore(gvt)) {
            Effects effects = runs[first].first();
            if (!effects.undone) {
                return effects;
            }
            remove();
        }
        return null;
    }

    /** Removes what {@link #peek} has returned. */
    void remove() {
        runs[first].dropFirst();
        placeFirst();
    }

    @OutOfLine
    private void placeFirst() {
        EffectRun run = runs[first];
        if (run.size() == 0) {
            first++;
            return;
        }
        for (int at = first; at + 1 < runs.length && runs[at + 1].startsBefore(run); at++) {
            runs[at] = runs[at + 1];
            runs[at + 1] = run;
        }
    }

    @OutOfLine
    synchronized void close() {
        earliestTaken = first == runs.length ? null : runs[first].first().event;
        empty = earliestAdded == null && earliestTaken == null;
        runs = Arrays.copyOfRange(runs, first, runs.length);
        first = 0;
        boolean beyond = false;
        for (EffectRun run : runs) {
            beyond |= run.goesBeyondUpdates;
        }
        for (EffectRun run : added) {
            beyond |= run.goesBeyondUpdates;
        }
        goesBeyondUpdates = beyond;
    }

    public synchronized void clear() {
        goesBeyondUpdates = false;
        added.clear();
        runs = new EffectRun[0];
        first = 0;
        earliestAdded = null;
        earliestTaken = null;
        empty = true;
        count = 0;
    }
}
