package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.NodeKernel;
import dev.weft.internal.timewarp.spi.GvtAgreement;
import dev.weft.internal.timewarp.spi.NetworkPoller;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import dev.weft.internal.timewarp.spi.RunningEventHandle;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One simulation's messages while the workers run. The node's lock guards it. */
public final class RemoteMessageRouter implements RemoteNodes, NodeSimulation.MessageHandler {
    /** A busy worker serves the network this often. Each time costs system calls, and lets messages gather into a batch. */
    private static final long BATCH_NANOS = 1_000_000;

    /** For so long after a request for a lease, it looks at every exchange instead, as visitors wait for each answer. */
    private static final long ALERT_NANOS = 5_000_000;

    private static final int MIN_SWEEP = 1024;

    final ClusterNode node;
    final NodeSimulation local;
    final RemoteInbox inbound;
    final PrefetchPolicy prefetch;

    /** The executions here whose rendezvous may still be restarted. */
    final Long2ObjectHashMap<SentMessageLog> sentLogs = new Long2ObjectHashMap<>();

    public final DistributedGvt time;

    private final InboundRendezvousTable visits;
    private final List<ScheduledEvent> deliveries = new ArrayList<>();
    private volatile @Nullable NodeKernel kernel;
    private int sweepAt = MIN_SWEEP;
    private boolean news;
    private boolean sent;
    private volatile long visitedNanos = System.nanoTime() - ALERT_NANOS;

    public RemoteMessageRouter(ClusterNode node, NodeSimulation local) {
        this.node = node;
        this.local = local;
        inbound = new RemoteInbox(this);
        visits = new InboundRendezvousTable(this);
        time = new DistributedGvt(this);
        prefetch = new PrefetchPolicy(local.options.prefetch(), local::count, System::nanoTime);
        local.connect(this);
    }

    public void serve(NodeKernel workers) {
        kernel = workers;
    }

    NodeKernel kernel() {
        NodeKernel workers = kernel;
        if (workers == null) {
            throw new BadMessage("the simulation has not begun");
        }
        return workers;
    }

    /** Before any node's workers resume. */
    public void open() {
        node.run(time::open);
        prefetch.resume();
    }

    /** After this node's workers have paused. */
    public void close() {
        node.run(time::close);
        prefetch.pause();
    }

    /** Follows the commitment of all events before {@code key}, and the undoing of the others. */
    public void settled(EventKey key) {
        node.run(() -> {
            time.gvt = key;
            sweep();
        });
    }

    /** Returns whether anything that may cause work has been sent since the last call. */
    public boolean takeSent() {
        boolean any = sent;
        sent = false;
        return any;
    }

    /** Sends a message that may cause work at {@code key}. */
    @OutOfLine
    void send(int to, Topic topic, EventKey key, MessageWriter message) {
        sent = true;
        time.sent(key);
        node.send(to, topic, message);
    }

    void deliver(ScheduledEvent event) {
        deliveries.add(event);
    }

    @Override
    @OutOfLine
    public void receive(int from, Topic topic, MessageReader in) {
        news |= topic != Topic.MARK && topic != Topic.REPORT;
        switch (topic) {
            case EVENT -> inbound.event(in);
            case EFFECTS -> inbound.effects(in);
            case ANNUL -> visits.end(inbound.annul(in.number()));
            case UNBLOCK, PAYLOAD -> visits.receive(from, topic, in);
            case LEASE, CANCEL -> {
                visitedNanos = node.pumpedNanos;
                visits.receive(from, topic, in);
            }
            case ANSWER -> answer(sentLogs.get(in.number()), in);
            case RESTART -> restart(sentLogs.remove(in.number()));
            case MARK, REPORT -> {
                // A mark promises that the work which came before it is with the workers.
                handOver();
                time.receive(from, topic, in);
            }
            default -> throw new BadMessage(topic + " is out of place");
        }
    }

    private void answer(@Nullable SentMessageLog sentLog, MessageReader in) {
        if (sentLog != null) {
            boolean last = in.flag();
            LeaseReply part = LeaseReply.read(in, node);
            sentLog.parts.addAll(part.images());
            if (last) {
                LeaseReply whole = part.with(sentLog.parts);
                sentLog.parts = new ArrayList<>();
                sentLog.answer = whole;
            }
        }
    }

    private void restart(@Nullable SentMessageLog sentLog) {
        if (sentLog != null) {
            sentLog.misled = true;
            local.count(Counter.RESTARTS, 1);
            // To a worker this is an annihilated event that ran at the same place, so it undoes all from there on.
            ScheduledEvent mark = sentLog.key.mark(sentLog.process, 0);
            mark.started = true;
            mark.annihilated = true;
            deliver(mark);
        }
    }

    @OutOfLine
    private void handOver() {
        if (!deliveries.isEmpty()) {
            kernel().deliver(deliveries);
            deliveries.clear();
        }
    }

    @Override
    @OutOfLine
    public boolean received() {
        handOver();
        sweep();
        boolean any = news;
        news = false;
        return any;
    }

    /** Forgets what GVT has passed, once there is enough of it. */
    @OutOfLine
    private void sweep() {
        if (inbound.size() + sentLogs.size() > sweepAt) {
            inbound.forgetBefore(time.gvt);
            sentLogs.values().removeIf(sentLog -> sentLog.key.before(time.gvt));
            sweepAt = MIN_SWEEP + 2 * (inbound.size() + sentLogs.size());
        }
    }

    @Override
    public void summon() {
        NodeKernel workers = kernel;
        if (workers != null && time.isOpen()) {
            workers.requestPause();
        }
    }

    @Override
    public ScheduledEvent resolve(RemoteEvent handle) {
        return inbound.resolve(handle);
    }

    @Override
    public NetworkPoller poller() {
        return new BatchingPoller(this::exchange);
    }

    private boolean exchange(boolean urgent) {
        long nowNanos = System.nanoTime();
        return (urgent || nowNanos - node.pumpedNanos > BATCH_NANOS || nowNanos - visitedNanos < ALERT_NANOS)
                && node.pump();
    }

    @Override
    public GvtAgreement agreement(GvtAgreement alone) {
        time.alone = alone;
        return time;
    }

    @Override
    public boolean holds(ScheduledEvent event) {
        return visits.block(event);
    }

    @Override
    public RemoteEventContext contextFor(RunningEventHandle handle) {
        return new RemoteOutbox(this, handle);
    }
}
