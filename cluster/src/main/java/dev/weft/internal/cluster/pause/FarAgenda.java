package dev.weft.internal.cluster.pause;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.Agenda;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.SplitMix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pending events of all nodes, for the sequential engine on node 0. It borrows another node's event when that is next. */
final class FarAgenda implements Agenda {
    private final Node node;
    private final Stage stage;

    /** The events for other nodes' processes that are here for the moment. */
    private final LadderQueue outbound = new LadderQueue();

    /** The processes whose counts are here for the moment. */
    private final Set<ProcessControlBlock> borrowed = new LinkedHashSet<>();

    /** For each other node, a key that its events are not before. */
    private final Key[] heads;

    private boolean peekedOutbound;

    FarAgenda(Node node, Stage stage) {
        this.node = node;
        this.stage = stage;
        heads = new Key[node.size()];
        Arrays.fill(heads, Key.DUSK);
    }

    void know(Key[] earliest) {
        System.arraycopy(earliest, 1, heads, 1, heads.length - 1);
    }

    @Override
    public void add(ScheduledEvent event) {
        if (!stage.isElsewhere(event.target.id)) {
            stage.partition.add(event);
        } else if (event.depth >= 0) {
            outbound.add(event);
        } else {
            // The process's own node makes its start event.
            expect(event);
        }
    }

    private void expect(ScheduledEvent event) {
        int home = stage.nodeOf(event.target.id);
        heads[home] = heads[home].min(Key.of(event));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable ScheduledEvent peek() {
        while (true) {
            ScheduledEvent own = stage.partition.peek();
            ScheduledEvent earliest = ScheduledEvent.earlier(own, outbound.peek());
            int first = 0;
            for (int other = 1; other < heads.length; other++) {
                first = heads[other].before(heads[first]) ? other : first;
            }
            if (!heads[first].before(earliest == null ? Key.DUSK : Key.of(earliest))) {
                peekedOutbound = earliest != own;
                return earliest;
            }
            borrow(first);
        }
    }

    private void borrow(int from) {
        node.tell(from, Topic.BORROW, out -> out.number(stage.number).number(-1));
        heads[from] = node.await(from, Topic.REPLY, in -> {
            if (in.flag()) {
                ScheduledEvent event = node.decoder.object(ScheduledEvent.class);
                event.action = node.decoder.object(Runnable.class);
                event.started = false;
                takeCounts(event.target, in);
                outbound.add(event);
            }
            return Key.read(in);
        });
    }

    private boolean takeCounts(ProcessControlBlock process, In in) {
        long sequence = in.number();
        boolean done = in.flag();
        process.borrow(node.decoder.object(SplitMix.class), node.decoder.object(SplitMix.class));
        if (borrowed.add(process)) {
            process.sequence = sequence;
            process.done = done;
        }
        return true;
    }

    @Override
    public void remove(ScheduledEvent earliest) {
        ProcessControlBlock process = earliest.target;
        if (peekedOutbound && !earliest.dead() && !borrowed.contains(process)) {
            // It was scheduled here, and is about to run before it has been to its process.
            int home = stage.nodeOf(process.id);
            node.tell(home, Topic.BORROW, out -> out.number(stage.number).number(process.id));
            node.await(home, Topic.REPLY, in -> takeCounts(process, in));
        }
        (peekedOutbound ? outbound : stage.partition).remove(earliest);
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        if (event.action != null || event.started || event.cancelled || !stage.isElsewhere(event.target.id)) {
            return event.cancelForGood();
        }
        int home = stage.nodeOf(event.target.id);
        node.tell(home, Topic.REVOKE, out -> node.encoder.object(event));
        return node.await(home, Topic.REPLY, In::flag);
    }

    /** Hands over the events that must go to their nodes. */
    List<ScheduledEvent> takeOutbound() {
        List<ScheduledEvent> events = new ArrayList<>();
        outbound.drain(events::add);
        events.removeIf(ScheduledEvent::dead);
        events.forEach(this::expect);
        return events;
    }

    void returnCounts(Shipment shipment) {
        for (ProcessControlBlock process : borrowed) {
            shipment.add(
                    stage.nodeOf(process.id),
                    Item.COUNTS,
                    out -> out.number(process.id).number(process.sequence).flag(process.done));
        }
        borrowed.clear();
    }

    @Override
    public long size() {
        return stage.partition.size() + outbound.size();
    }

    @Override
    public void forEach(Consumer<ScheduledEvent> visitor) {
        stage.partition.forEach(visitor);
        outbound.forEach(visitor);
    }
}
