package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import java.util.Arrays;

/**
 * GVT across nodes, in rounds that stop no worker. A node that learns of a round marks its links. Once
 * it has every other node's mark, nothing that was sent before the marks is still in transit to it. It then reports the
 * earliest of its own work and of all that it has sent since its mark. Node 0's mark carries the last round's result.
 */
public final class GlobalTime {
    /** The workers' round that is under way when the last mark comes may have missed what came before that. */
    private static final int ROUNDS_AFTER_MARKS = 2;

    private final Traffic traffic;
    private final Node node;

    /** No event before this will be executed or undone. Any thread may read it. */
    public volatile Key gvt = Key.DAWN;

    /** What each node last reported: its events since the last pause, and its workers' useful time so far. For estimates. */
    public final long[] committed;

    public final long[] usefulNanos;

    private volatile boolean open;
    private volatile int roundsAwaited;
    private Key horizon = Key.DAWN;
    private long round;
    private int marks;
    private int reports;
    private Key earliestSent = Key.DUSK;
    private Key earliestReported = Key.DUSK;

    GlobalTime(Traffic traffic) {
        this.traffic = traffic;
        node = traffic.node;
        committed = new long[node.size()];
        usefulNanos = new long[node.size()];
    }

    void open() {
        open = true;
        round = 0;
        gvt = Key.DAWN;
        horizon = Key.DAWN;
        Arrays.fill(committed, 0);
    }

    /** Begins the first round, on node 0, once all nodes are open. */
    public void start() {
        node.run(this::mark);
    }

    void close() {
        open = false;
        roundsAwaited = 0;
    }

    boolean isOpen() {
        return open;
    }

    void sent(Key key) {
        earliestSent = earliestSent.min(key);
    }

    @OutOfLine
    private void mark() {
        round++;
        marks = 0;
        reports = 0;
        earliestSent = Key.DUSK;
        earliestReported = Key.DUSK;
        roundsAwaited = node.size() == 1 ? ROUNDS_AFTER_MARKS : 0;
        Out out = node.encoder.begin().number(round);
        node.broadcast(Topic.MARK, node.rank() == 0 ? horizon.write(gvt.write(out)) : out);
    }

    @OutOfLine
    void receive(int from, Topic topic, In in) {
        if (!open) {
            return;
        } else if (topic == Topic.REPORT) {
            committed[from] = in.number();
            usefulNanos[from] = in.number();
            tally(Key.read(in));
            return;
        }
        if (in.number() > round) {
            mark();
        }
        if (from == 0) {
            agree(Key.read(in), Key.read(in));
        }
        if (++marks == node.size() - 1) {
            roundsAwaited = ROUNDS_AFTER_MARKS;
        }
    }

    boolean awaitsRound() {
        return roundsAwaited > 0;
    }

    @OutOfLine
    void roundClosed(Key earliest) {
        int left = roundsAwaited - 1;
        roundsAwaited = Math.max(0, left);
        if (left == 0) {
            Key report = earliest.min(earliestSent);
            if (node.rank() == 0) {
                tally(report);
            } else {
                Out out = node.encoder
                        .begin()
                        .number(traffic.outpost().uncounted())
                        .number(usefulNanos[node.rank()]);
                node.send(0, Topic.REPORT, report.write(out));
            }
        }
    }

    @OutOfLine
    private void tally(Key report) {
        earliestReported = earliestReported.min(report);
        if (++reports == node.size()) {
            traffic.stage.count(Figure.GVT_ROUNDS, 1);
            Key found = earliestReported;
            agree(found, Key.of(traffic.outpost().horizon(at(found))));
            mark();
        }
    }

    @OutOfLine
    private void agree(Key found, Key kept) {
        if (!found.equals(gvt) || !kept.equals(horizon)) {
            ScheduledEvent mark = at(found);
            traffic.outpost().agree(mark, kept.equals(found) ? mark : at(kept));
            horizon = kept;
            gvt = found;
        }
    }

    private ScheduledEvent at(Key key) {
        return key.mark(traffic.stage.timeline.processes.get(0), 0);
    }
}
