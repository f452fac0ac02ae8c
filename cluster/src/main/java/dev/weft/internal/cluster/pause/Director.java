package dev.weft.internal.cluster.pause;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.warp.GlobalTime;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.Ending;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.kernel.Outpost;
import dev.weft.internal.options.Options;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.OneThreadReason;
import dev.weft.internal.report.Reading;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.report.StatsFile;
import dev.weft.internal.run.Venture;
import dev.weft.internal.sequential.Runaway;
import dev.weft.internal.sequential.SequentialEngine;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Node 0's lead in one simulation. Like the kernel on one machine it alternates between phases in which the workers speculate,
 * and pauses in which the sequential engine runs whatever must run alone, whichever node's event that is.
 */
public final class Director implements Venture {
    private static final AtomicInteger STAGES = new AtomicInteger();
    private static final AtomicReference<@Nullable Thread> RUNNING = new AtomicReference<>();

    /** A phase that commits fewer events than this has cost more than running them one at a time. */
    private static final int EVENTS_WORTH_A_PAUSE = 8;

    private static final int MAX_STRETCH = 4096;

    /** A stressed run reclaims this often. */
    private static final int PUBLICATIONS_PER_STRESS = 24;

    private final Node node;
    private final Copies copies;
    private final Reclaim reclaim;
    private final Stage stage;
    private final Timeline timeline;
    private final FarAgenda agenda;
    private final Truce truce;
    private final Crowding crowding = new Crowding();
    private final int fixedWorkers;
    private final SplittableRandom stressRandom;
    private @Nullable CoreShares shares;
    private int published;
    private boolean begun;

    /** Whether a run has begun, so that the processes may have to say anew that they are done. */
    private boolean forgotDone;

    private long stretch = 1;

    // Of the last phase.
    private boolean paused;
    private volatile boolean settled = true;
    private boolean crowded;
    private Key next = Key.DAWN;
    private Outpost.@Nullable Halt halt;

    /** @param fixedWorkers the workers of each node, or 0 if the nodes of a host share its cores */
    public Director(Node node, Copies copies, Reclaim reclaim, Options options, Counters totals, int fixedWorkers) {
        this.node = node;
        this.copies = copies;
        this.reclaim = reclaim;
        this.fixedWorkers = fixedWorkers;
        stressRandom = new SplittableRandom(Objects.requireNonNullElse(options.stress(), 0L));
        stage = new Stage(STAGES.incrementAndGet(), 0, options, totals, made -> new FarAgenda(node, made));
        timeline = stage.timeline;
        agenda = (FarAgenda) timeline.agenda;
        truce = new Truce(node, stage, last -> settle(Key.of(last), true));
    }

    @Override
    public Timeline timeline() {
        return timeline;
    }

    @Override
    public void added() {
        if (RUNNING.get() == null && crowding.isFull()) {
            place();
            publish(false);
            crowding.relieved();
        }
    }

    /** Gives each node a block of the processes that have none yet. A simulation inside another's event stays here. */
    @Override
    public void place() {
        int first = stage.placed();
        int count = timeline.processes.size() - first;
        int nodes = RUNNING.get() == Thread.currentThread() ? 1 : node.size();
        for (int to = 0; to < nodes; to++) {
            // So many more of all ids so far fall to this node if they are dealt round.
            for (int left = dealt(first + count, to, nodes) - dealt(first, to, nodes); left > 0; left--) {
                stage.place(to);
            }
        }
    }

    private static int dealt(int processes, int to, int nodes) {
        return (processes + nodes - 1 - to) / nodes;
    }

    private void publish(boolean running) {
        copies.turn.lock();
        try {
            List<ProcessControlBlock> processes = List.copyOf(timeline.processes.subList(published, stage.placed()));
            boolean first = published == 0;
            published = stage.placed();
            new Publication(node, stage, copies).publish(processes, agenda.takeOutbound(), shipment -> {
                agenda.returnCounts(shipment);
                if (running && !begun) {
                    begun = true;
                    shipment.add(Shipment.ALL, Item.BEGIN, out -> {});
                } else if (running && timeline.doneShare() == 0 && forgotDone) {
                    shipment.add(Shipment.ALL, Item.UNDONE, out -> {});
                }
                forgotDone &= !running;
            });
            boolean stressed =
                    stage.options.stress() != null && running && stressRandom.nextInt(PUBLICATIONS_PER_STRESS) == 0;
            boolean thorough = stressed || (first && stage.number > 1 && (reclaim.filling || Reclaim.isFilling()));
            if (crowded || thorough || reclaim.isDue()) {
                crowded = false;
                reclaim.lead(thorough);
            }
        } finally {
            copies.turn.unlock();
        }
    }

    @Override
    public @Nullable Ending run(SequentialEngine sequential, double limit) {
        Thread outer = RUNNING.compareAndExchange(null, Thread.currentThread());
        if (outer != null && outer != Thread.currentThread()) {
            throw new IllegalStateException(
                    "a cluster runs one simulation at a time, and thread " + outer.getName() + " is running another");
        }
        try {
            if (timeline.processes.isEmpty() || (outer != null && published == 0)) {
                return null;
            }
            forgotDone = true;
            publish(true);
            return outer != null || Outpost.isBarred(timeline) ? null : alternate(sequential, limit);
        } finally {
            RUNNING.set(outer);
        }
    }

    private @Nullable Ending alternate(SequentialEngine sequential, double limit) {
        try {
            while (!timeline.findings.threadsStarted()) {
                long before = timeline.committedEvents;
                speculate(Math.min(limit, timeline.observers.next()));
                stretch = timeline.committedEvents - before < EVENTS_WORTH_A_PAUSE && halt != null
                        ? Math.min(MAX_STRETCH, 2 * stretch)
                        : 1;
                Ending ending = truce.outpost().done() ? Ending.DONE : runAlone(sequential, limit);
                if (ending != null) {
                    return ending;
                }
                publish(true);
            }
            return null;
        } finally {
            truce.outpost().dismiss();
        }
    }

    /** Lets all workers run until there is a reason to pause, and returns with all state committed. */
    private void speculate(double limit) {
        Outpost outpost = truce.outpost();
        CoreShares cores = shares();
        copies.turn.lock();
        try {
            paused = false;
            settled = false;
            node.tell(
                    -1,
                    Topic.RESUME,
                    out -> Arrays.stream(cores.workers)
                            .forEach(out.number(stage.number).real(limit)::number));
            truce.resume(limit, cores.workers[0]);
            truce.traffic.time.start();
            while (!settled && !truce.rest() && !wantsPause(cores)) {
                commitBefore(truce.traffic.time.gvt);
            }
            if (!settled) {
                paused = true;
                Key gvt = truce.pause();
                if (!commitBefore(gvt)) {
                    settle(gvt, false);
                }
            }
        } catch (RuntimeException | Error failure) {
            // What an effect throws comes out with the state settled. Anything else leaves the nodes at odds.
            if (!settled) {
                throw node.demise.fail(failure);
            }
            throw failure;
        } finally {
            outpost.dropEffects();
        }
    }

    private CoreShares shares() {
        if (shares == null) {
            int[] processes = new int[node.size()];
            timeline.processes.forEach(process -> processes[stage.nodeOf(process.id)]++);
            shares = new CoreShares(node.greetings, processes, fixedWorkers);
        }
        return shares;
    }

    private boolean commitBefore(Key gvt) {
        return truce.outpost().commitBefore(gvt.mark(timeline.processes.get(0), 0));
    }

    private boolean wantsPause(CoreShares cores) {
        boolean shifts = cores.review(truce.traffic.time.usefulNanos, System.nanoTime());
        stage.count(Figure.CORE_SHIFTS, shifts ? 1 : 0);
        return shifts || isEnding() || reclaim.isDue();
    }

    private boolean isEnding() {
        return Thread.currentThread().isInterrupted() || timeline.shuttingDown;
    }

    private void settle(Key key, boolean inclusive) {
        if (!paused) {
            paused = true;
            truce.pause();
        }
        node.tell(-1, Topic.SETTLE, out -> key.write(out).flag(inclusive));
        next = truce.settle(key, inclusive);
        halt = truce.outpost().halt(next.mark(timeline.processes.get(0), 0));
        node.gather(Topic.TOTALS, (in, from) -> {
            Totals totals = Totals.read(stage, in);
            halt = totals.halt() != null ? totals.halt() : halt;
            crowded |= totals.crowded();
            reclaim.filling |= totals.filling();
        });
        agenda.know(truce.heads);
        stage.count(Figure.PAUSES, 1);
        settled = true;
        // An effect goes on with the settled state, and may hand work to other threads.
        copies.turn.unlock();
    }

    private @Nullable Ending runAlone(SequentialEngine sequential, double limit) {
        SlowPath path = halt != null && halt.path() != null
                ? halt.path()
                : truce.outpost().effectPath();
        if (path != null) {
            timeline.findings.ranAlone(path);
            stage.totals.exclusiveEvents++;
        }
        if (halt == null && next.time() < Math.min(limit, timeline.observers.next()) && !isEnding()) {
            Runaway.check(timeline);
            return null;
        }
        // A pause for an observer alone makes the observation, and runs no event.
        timeline.findings.oneThread.stretchStarts(OneThreadReason.RAN_ALONE, timeline.committedEvents);
        try {
            return sequential.run(limit, stretch);
        } finally {
            timeline.findings.oneThread.stretchEnds(timeline.committedEvents);
        }
    }

    @Override
    public Reading read() {
        GlobalTime time = truce.traffic.time;
        if (settled) {
            return new Reading(timeline.now, timeline.committedEvents, stage.totals.undoneEvents, 0, 0, 0);
        }
        long committed = timeline.committedEvents
                + truce.outpost().uncounted()
                + Arrays.stream(time.committed).sum();
        double now = Double.isFinite(time.gvt.time()) ? time.gvt.time() : timeline.now;
        return new Reading(now, committed, stage.totals.undoneEvents, 0, 0, 0);
    }

    @Override
    public int workers() {
        return shares == null ? 0 : Arrays.stream(shares.workers).sum();
    }

    @Override
    public void writeTo(StatsFile file) {
        file.put("nodes", node.size());
        if (shares != null) {
            file.put("workersByNode", shares.workers);
        }
        for (Figure figure : Figure.values()) {
            long total = stage.figure(figure);
            file.put(figure.key, figure.isTime() ? (Number) (total / 1e9 / node.size()) : (Number) total);
        }
    }
}
