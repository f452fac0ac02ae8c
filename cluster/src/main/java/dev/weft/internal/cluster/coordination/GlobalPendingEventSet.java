package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.SplitMix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pending events of all nodes, for the sequential engine on node 0. It borrows another node's event when that is next. */
final class GlobalPendingEventSet implements PendingEventSet {
    private final ClusterNode node;
    private final NodeSimulation local;

    /** The events for other nodes' processes that are here for the moment. */
    private final LadderQueue outbound = new LadderQueue();

    /** The processes whose counts are here for the moment. */
    private final Set<ProcessControlBlock> borrowed = new LinkedHashSet<>();

    /** For each other node, a key that its events are not before. */
    private final EventKey[] heads;

    private boolean peekedOutbound;

    GlobalPendingEventSet(ClusterNode node, NodeSimulation local) {
        this.node = node;
        this.local = local;
        heads = new EventKey[node.size()];
        Arrays.fill(heads, EventKey.MAX_KEY);
    }

    void know(EventKey[] earliest) {
        System.arraycopy(earliest, 1, heads, 1, heads.length - 1);
    }

    @Override
    public void add(ScheduledEvent event) {
        if (!local.isElsewhere(event.target.id)) {
            local.workerQueues.add(event);
        } else if (event.depth >= 0) {
            outbound.add(event);
        } else {
            // The process's own node makes its start event.
            expect(event);
        }
    }

    private void expect(ScheduledEvent event) {
        int home = local.nodeOf(event.target.id);
        heads[home] = heads[home].min(EventKey.of(event));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable ScheduledEvent peek() {
        while (true) {
            ScheduledEvent own = local.workerQueues.peek();
            ScheduledEvent earliest = ScheduledEvent.earlier(own, outbound.peek());
            int first = 0;
            for (int other = 1; other < heads.length; other++) {
                first = heads[other].before(heads[first]) ? other : first;
            }
            if (!heads[first].before(earliest == null ? EventKey.MAX_KEY : EventKey.of(earliest))) {
                peekedOutbound = earliest != own;
                return earliest;
            }
            borrow(first);
        }
    }

    private void borrow(int from) {
        node.tell(from, Topic.BORROW, out -> out.number(local.number).number(-1));
        heads[from] = node.await(from, Topic.REPLY, in -> {
            if (in.flag()) {
                ScheduledEvent event = node.decoder.object(ScheduledEvent.class);
                event.action = node.decoder.object(Runnable.class);
                event.started = false;
                takeCounts(event.target, in);
                outbound.add(event);
            }
            return EventKey.read(in);
        });
    }

    private boolean takeCounts(ProcessControlBlock process, MessageReader in) {
        long sequence = in.number();
        boolean done = in.flag();
        // From now on it draws from the streams that it has on its own node.
        process.random = node.decoder.object(SplitMix.class);
        process.chance = node.decoder.object(SplitMix.class);
        process.streams = node.decoder.object(ProcessStreams.class);
        if (borrowed.add(process)) {
            process.sequence = sequence;
            process.setDone(done);
        }
        return true;
    }

    @Override
    public void remove(ScheduledEvent earliest) {
        ProcessControlBlock process = earliest.target;
        if (peekedOutbound && !earliest.dead() && !borrowed.contains(process)) {
            // It was scheduled here, and is about to run before it has been to its process.
            int home = local.nodeOf(process.id);
            node.tell(home, Topic.BORROW, out -> out.number(local.number).number(process.id));
            node.await(home, Topic.REPLY, in -> takeCounts(process, in));
        }
        (peekedOutbound ? outbound : local.workerQueues).remove(earliest);
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        if (event.action != null || event.started || event.cancelled || !local.isElsewhere(event.target.id)) {
            return event.cancelForGood();
        }
        int home = local.nodeOf(event.target.id);
        node.tell(home, Topic.REVOKE, out -> node.encoder.object(event));
        return node.await(home, Topic.REPLY, MessageReader::flag);
    }

    /** Hands over the events that must go to their nodes. */
    List<ScheduledEvent> takeOutbound() {
        List<ScheduledEvent> events = new ArrayList<>();
        outbound.drain(events::add);
        events.removeIf(ScheduledEvent::dead);
        events.forEach(this::expect);
        return events;
    }

    void returnCounts(StateMessageBuilder stateMessage) {
        for (ProcessControlBlock process : borrowed) {
            stateMessage.add(
                    local.nodeOf(process.id),
                    StateRecord.COUNTS,
                    out -> out.number(process.id).number(process.sequence).flag(process.isDone()));
        }
        borrowed.clear();
    }

    @Override
    public long size() {
        return local.workerQueues.size() + outbound.size();
    }

    @Override
    public long countLive() {
        for (int other = 1; other < heads.length; other++) {
            while (heads[other].before(EventKey.MAX_KEY)) {
                borrow(other);
            }
        }
        return PendingEventSet.super.countLive();
    }

    @Override
    public void forEach(Consumer<ScheduledEvent> visitor) {
        local.workerQueues.forEach(visitor);
        outbound.forEach(visitor);
    }
}
