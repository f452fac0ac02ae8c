package dev.weft.internal.monitor.profile;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.stats.SlowPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one thread has sampled, with each sample weighted by the occurrences that it stands for. Its lock is only ever
 * wanted by another thread while a page is made.
 */
public final class Samples {
    /** A longer sample, against the mean, met a collection or a context switch more likely than not. */
    private static final int OUTLIER = 32;

    /** The first events run interpreted and load classes, so a mean must be able to start from nothing better. */
    private static final double FIRST_MEAN_NANOS = 20_000;

    public final Map<Class<?>, ActionProfile> actions = new HashMap<>();
    public final Map<String, ConflictSite> touches = new HashMap<>();

    /** The line behind each slow path that is about an object. */
    public final Map<SlowPath, ConflictSite> contests = new HashMap<>();

    /** Meetings by pair, the smaller id in the upper half, and by the classes of host and guest. */
    public final WeightedCounts<Long> pairs = new WeightedCounts<>();

    public final WeightedCounts<List<Class<?>>> classPairs = new WeightedCounts<>();

    public long timedEvents;
    public double eventNanos;

    /** The time of the meetings themselves, without waits and rollbacks. */
    public double rendezvousNanos;

    private double recentNanos = FIRST_MEAN_NANOS;

    /** Counts a timed event, and returns its time without what an outlier adds. */
    synchronized double timed(ProcessControlBlock home, Class<?> type, long nanos, double savingNanos, long weight) {
        double clipped = Math.min((double) nanos, OUTLIER * recentNanos);
        recentNanos += (clipped - recentNanos) / 32;
        timedEvents++;
        eventNanos += weight * clipped;
        ActionProfile action = action(type);
        action.nanos.add(home.process.getClass(), weight * clipped);
        action.savingNanos += weight * Math.min(savingNanos, clipped);
        return clipped;
    }

    /** Counts a call of {@code schedule} in a timed event. Returns whether it walked the stack, which is ever rarer. */
    public synchronized boolean scheduled(Class<?> type, boolean leaves, boolean instant) {
        ActionProfile action = action(type);
        long count = leaves ? ++action.sends : ++action.ownSchedules;
        action.instantSends += leaves && instant ? 1 : 0;
        if (count > 4 && Long.bitCount(count) > 1) {
            return false;
        }
        String where = ModelFrames.modellersLine();
        action.lines.add(where, 1);
        if (leaves) {
            action.sendingLines.add(where, 1);
        }
        return true;
    }

    public synchronized void straggled(Class<?> type, long undone, long nanos) {
        ActionProfile action = action(type);
        action.stragglers++;
        action.undoing.add(undone, nanos);
    }

    /** Counts the time of a meeting, and its pair if the guest is a process. */
    public synchronized void met(
            ProcessControlBlock host, @Nullable ProcessControlBlock guest, long nanos, double weight) {
        rendezvousNanos += weight * nanos;
        if (guest != null) {
            if (!host.late && !guest.late) {
                pairs.add((long) Math.min(host.id, guest.id) << Integer.SIZE | Math.max(host.id, guest.id), weight);
            }
            classPairs.add(List.of(host.process.getClass(), guest.process.getClass()), weight);
        }
    }

    /** Blames the current line for a meeting that took {@code nanos} and undid some executions. */
    public synchronized void touched(
            @Nullable Tracked object, boolean travelling, long nanos, long undone, double weight) {
        ConflictSite touch = ConflictSite.here(object, weight);
        touch.meetings = weight;
        touch.travelling = travelling ? weight : 0;
        touch.nanos = weight * (Math.min((double) nanos, OUTLIER * recentNanos) + undone * recentNanos);
        add(touch);
    }

    /** Notes the current line as that of {@code path}. */
    public synchronized void contested(SlowPath path, Tracked object) {
        if (!contests.containsKey(path)) {
            contests.put(path, ConflictSite.here(object, 1));
        }
    }

    synchronized void addTo(Samples sum) {
        for (Map.Entry<Class<?>, ActionProfile> action : actions.entrySet()) {
            sum.action(action.getKey()).add(action.getValue());
        }
        for (ConflictSite touch : touches.values()) {
            sum.add(touch);
        }
        sum.contests.putAll(contests);
        sum.pairs.addAll(pairs);
        sum.classPairs.addAll(classPairs);
        sum.timedEvents += timedEvents;
        sum.eventNanos += eventNanos;
        sum.rendezvousNanos += rendezvousNanos;
    }

    private void add(ConflictSite touch) {
        touches.computeIfAbsent(touch.key(), key -> touch.blank()).add(touch);
    }

    private ActionProfile action(Class<?> type) {
        return actions.computeIfAbsent(type, key -> new ActionProfile());
    }
}
