package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.Effects;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.Partition;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.state.Dispersal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one node of a cluster. It offers the moves that {@link Kernel} makes on one machine, which there all nodes
 * make together. They belong to the node's coordinating thread, unless a method says otherwise.
 */
public final class Outpost {
    private static final long TICK_NANOS = 25_000_000;

    private final Partition partition;
    private final Crew crew;
    private final Settlement settlement;
    private final Committer committer;
    private Progress measured;

    /** Why the earliest event must run alone. Its path is null for an exception or a stop. */
    public record Halt(@Nullable SlowPath path) {}

    /** @param settler pauses all nodes, and commits the state as it is after the given event */
    public Outpost(
            Options options,
            Timeline timeline,
            Partition partition,
            Counters totals,
            Peers peers,
            Consumer<Occurrence> settler) {
        this.partition = partition;
        crew = new Crew(options, timeline, partition, peers);
        settlement = new Settlement(crew, timeline, totals);
        committer = new Committer(crew, timeline, settler, Dispersal.heap());
        measured = Progress.of(crew);
    }

    /** Whether nothing may be speculative in a run that the current thread starts now. The findings say why. */
    public static boolean isBarred(Timeline timeline) {
        return new Obstacles(timeline).barRun();
    }

    /** Gives each of so many workers a block of this node's processes. */
    public void spread(List<ProcessDomain> own, int workers) {
        for (int i = 0; i < own.size(); i++) {
            partition.bind(own.get(i), (int) ((long) i * workers / own.size()));
        }
        crew.active = workers;
        partition.redistribute();
        measured = Progress.of(crew);
    }

    public int workers() {
        return crew.active;
    }

    public void resume(double limit) {
        committer.reset();
        crew.resume(limit);
    }

    /** Waits a moment while the workers run. Returns whether they should pause. */
    public boolean rest() {
        crew.rest(TICK_NANOS);
        return crew.pauseRequested || crew.overrun();
    }

    /** Any thread may call this. */
    public void requestPause() {
        crew.requestPause();
    }

    public void pause() {
        crew.pause();
    }

    public void dismiss() {
        crew.dismiss();
    }

    /** Delivers this node's mail, and returns its earliest event, whose time is infinite if there is none. */
    public Occurrence deliverAll() {
        return settlement.deliverAll();
    }

    /** Undoes every execution after {@code last}, and commits the others. */
    public void settleAfter(Occurrence last) {
        settlement.settleAfter(last);
    }

    /** Forgets which events were blocked. Returns why {@code earliest} was, or null if it was not on this node. */
    public @Nullable Halt halt(Occurrence earliest) {
        Halt halt = null;
        for (Worker worker : crew.workers) {
            Blocked blocked = worker.blocked;
            worker.blocked = null;
            if (blocked != null && blocked.event().sharesKey(earliest)) {
                halt = new Halt(blocked.path());
                if (blocked.contested() != null && blocked.contested().weft$owner() == crew.effectsDomain) {
                    blocked.contested().weft$owner(null);
                }
            }
        }
        return halt;
    }

    /** Hands an event from another node, or the news that one is annihilated, to its worker. Any thread may call this. */
    public void deliver(List<Occurrence> events) {
        for (int from = 0, to = 0; from < events.size(); from = to) {
            int worker = partition.workerOf(events.get(from).target.id);
            while (to < events.size() && (to == from || partition.workerOf(events.get(to).target.id) == worker)) {
                to++;
            }
            crew.inboxes[worker].post(new Inbox.Batch(events.subList(from, to).toArray(new Occurrence[0])));
        }
    }

    /** Queues the effects of another node's event. Any thread may call this. */
    public void defer(Effects effects) {
        crew.effects.add(effects);
    }

    /** Returns {@code gvt}, or an earlier event whose effects wait. Any thread may ask. */
    public Occurrence horizon(Occurrence gvt) {
        return crew.gvt.horizon(gvt);
    }

    /** Tells the workers what all nodes have agreed on. Any thread may call this. */
    public void agree(Occurrence gvt, Occurrence horizon) {
        crew.gvt.agree(gvt, horizon);
        if (horizon.before(gvt)) {
            crew.wakeCoordinator();
        }
    }

    /** Runs the effects of the events before {@code gvt}. Returns whether one of them has settled the state. */
    public boolean commitBefore(Occurrence gvt) {
        committer.runBefore(gvt);
        return committer.settled;
    }

    /** Why an effect settled the state, if it was for what it touched. */
    public @Nullable SlowPath effectPath() {
        return committer.path;
    }

    /** Whether the last process has said that it is done. */
    public boolean done() {
        return committer.done;
    }

    /** Drops the effects of undone events, after a pause. */
    public void dropEffects() {
        crew.effects.clear();
    }

    /** The events that this node has committed since the last pause. Any thread may ask, for an estimate. */
    public long uncounted() {
        return settlement.uncounted();
    }

    /** Returns the time that the workers have spent on committed events since the last call. */
    public double takeUsefulNanos() {
        Progress before = measured;
        measured = Progress.of(crew);
        return Arrays.stream(measured.usefulNanosSince(before)).sum();
    }
}
