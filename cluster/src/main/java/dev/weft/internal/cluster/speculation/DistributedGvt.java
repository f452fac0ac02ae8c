package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.spi.GvtAgreement;
import dev.weft.internal.timewarp.spi.GvtEstimate;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * GVT across nodes, in rounds that stop no worker. A node that learns of a round marks its links. Once
 * it has every other node's mark, nothing that was sent before the marks is still in transit to it. It then reports the
 * earliest of its own work and of all that it has sent since its mark. Node 0's mark carries the last round's result. The node's lock
 * guards it, unless a field says otherwise.
 */
public final class DistributedGvt implements GvtAgreement {
    /** The workers' round that is under way when the last mark comes may have missed what came before that. */
    private static final int ROUNDS_AFTER_MARKS = 2;

    private final RemoteMessageRouter router;
    private final ClusterNode node;

    /** No event before this will be executed or undone. Any thread may read it. */
    public volatile EventKey gvt = EventKey.MIN_KEY;

    /** What each node last reported: its events since the last pause, and its workers' useful time so far. For estimates. */
    public final long[] committed;

    public final long[] usefulNanos;

    /** What this node would conclude by itself, which on node 0 tells whose effects wait. Set before any worker runs. */
    @Nullable
    GvtAgreement alone;

    /** What all nodes have last agreed on, while the rounds are open. Any worker may read it. */
    private volatile @Nullable GvtEstimate estimate;

    private volatile boolean open;
    private volatile int roundsAwaited;
    private EventKey horizon = EventKey.MIN_KEY;
    private long round;
    private int marks;
    private int reports;
    private EventKey earliestSent = EventKey.MAX_KEY;
    private EventKey earliestReported = EventKey.MAX_KEY;

    DistributedGvt(RemoteMessageRouter router) {
        this.router = router;
        node = router.node;
        committed = new long[node.size()];
        usefulNanos = new long[node.size()];
    }

    void open() {
        open = true;
        round = 0;
        gvt = EventKey.MIN_KEY;
        horizon = EventKey.MIN_KEY;
        ScheduledEvent start = at(gvt);
        estimate = new GvtEstimate(start, start);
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

    void sent(EventKey key) {
        earliestSent = earliestSent.min(key);
    }

    @OutOfLine
    private void mark() {
        round++;
        marks = 0;
        reports = 0;
        earliestSent = EventKey.MAX_KEY;
        earliestReported = EventKey.MAX_KEY;
        roundsAwaited = node.size() == 1 ? ROUNDS_AFTER_MARKS : 0;
        MessageWriter out = node.encoder.begin().number(round);
        node.broadcast(Topic.MARK, node.rank() == 0 ? horizon.write(gvt.write(out)) : out);
    }

    @OutOfLine
    void receive(int from, Topic topic, MessageReader in) {
        if (!open) {
            return;
        } else if (topic == Topic.REPORT) {
            committed[from] = in.number();
            usefulNanos[from] = in.number();
            tally(EventKey.read(in));
            return;
        }
        if (in.number() > round) {
            mark();
        }
        if (from == 0) {
            adopt(EventKey.read(in), EventKey.read(in));
        }
        if (++marks == node.size() - 1) {
            roundsAwaited = ROUNDS_AFTER_MARKS;
        }
    }

    @Override
    @OutOfLine
    public GvtEstimate agree(ScheduledEvent earliest) {
        if (roundsAwaited > 0) {
            node.run(() -> roundClosed(EventKey.of(earliest)));
        }
        return Objects.requireNonNull(estimate);
    }

    @OutOfLine
    private void roundClosed(EventKey earliest) {
        int left = roundsAwaited - 1;
        roundsAwaited = Math.max(0, left);
        if (left == 0) {
            EventKey report = earliest.min(earliestSent);
            if (node.rank() == 0) {
                tally(report);
            } else {
                MessageWriter out =
                        node.encoder.begin().number(router.kernel().uncounted()).number(usefulNanos[node.rank()]);
                node.send(0, Topic.REPORT, report.write(out));
            }
        }
    }

    @OutOfLine
    private void tally(EventKey report) {
        earliestReported = earliestReported.min(report);
        if (++reports == node.size()) {
            router.local.count(Counter.CLUSTER_GVT_ROUNDS, 1);
            EventKey found = earliestReported;
            adopt(
                    found,
                    EventKey.of(Objects.requireNonNull(alone).agree(at(found)).horizon()));
            mark();
        }
    }

    @OutOfLine
    private void adopt(EventKey found, EventKey kept) {
        if (!found.equals(gvt) || !kept.equals(horizon)) {
            ScheduledEvent mark = at(found);
            assert !found.before(gvt) : "GVT went back";
            estimate = new GvtEstimate(mark, kept.equals(found) ? mark : at(kept));
            horizon = kept;
            gvt = found;
            if (kept.before(found)) {
                router.kernel().effectsAreDue();
            }
        }
    }

    private ScheduledEvent at(EventKey key) {
        return key.mark(router.local.simulation.processes.get(0), 0);
    }
}
