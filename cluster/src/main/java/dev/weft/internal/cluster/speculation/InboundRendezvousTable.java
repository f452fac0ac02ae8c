package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the requests of other nodes into steps, and keeps the rendezvous that are open. The node's lock guards it. */
final class InboundRendezvousTable {
    private static final Options.Prefetch[] MODES = Options.Prefetch.values();

    private final RemoteMessageRouter router;
    private final ClusterNode node;

    /** Replaced under the node's lock, and read by the workers without it. */
    private volatile List<InboundRendezvous> open = List.of();

    InboundRendezvousTable(RemoteMessageRouter router) {
        this.router = router;
        node = router.node;
    }

    /** Whether an event must wait for a visitor to leave. That is an earlier event, so no wait is circular. */
    boolean block(ScheduledEvent event) {
        List<InboundRendezvous> visits = open;
        for (int i = 0; i < visits.size(); i++) {
            if (visits.get(i).end.before(event) && visits.get(i).blocked.contains(event.target)) {
                return true;
            }
        }
        return false;
    }

    @OutOfLine
    void end(@Nullable InboundRendezvous visit) {
        if (visit != null && open.contains(visit)) {
            open = open.stream().filter(other -> other != visit).toList();
        }
    }

    private @Nullable InboundRendezvous find(long sentLog) {
        for (InboundRendezvous visit : open) {
            if (visit.sentLog == sentLog) {
                return visit;
            }
        }
        return null;
    }

    @OutOfLine
    private InboundRendezvous start(int from, RemoteRequestEvent.Head head, ProcessControlBlock home) {
        InboundRendezvous visit = find(head.sentLog());
        if (visit == null) {
            visit = new InboundRendezvous(head.sentLog(), from, head.key().mark(home, Integer.MAX_VALUE));
            List<InboundRendezvous> more = new ArrayList<>(open);
            more.add(visit);
            open = more;
        }
        visit.blocked.add(home);
        return visit;
    }

    @OutOfLine
    void receive(int from, Topic topic, MessageReader in) {
        RemoteRequestEvent.Head head = RemoteRequestEvent.Head.read(in);
        ProcessControlBlock home = router.local.host(head.process());
        if (topic == Topic.PAYLOAD) {
            // The objects wait for their event apart from its process, which may be far ahead.
            RemoteRequestEvent step = new RemoteRequestEvent(head, router.local.simulation.annex(home), null);
            List<ObjectSnapshot> moved = node.decoder.images();
            admit(step, () -> new LeaseExecution(router, step).store(moved));
        } else if (topic == Topic.UNBLOCK) {
            unblock(from, new RemoteRequestEvent(head, home, null), in);
            end(find(head.sentLog()));
        } else if (topic == Topic.CANCEL) {
            RemoteRequestEvent step = new RemoteRequestEvent(head, home, start(from, head, home));
            ScheduledEvent event = node.decoder.object(ScheduledEvent.class);
            admit(step, () -> new LeaseExecution(router, step).cancel(event));
        } else {
            RemoteRequestEvent step = new RemoteRequestEvent(head, home, start(from, head, home));
            LeaseExecution.Request request = new LeaseExecution.Request(
                    node.registry.get(in.number()),
                    in.number(0, Integer.MAX_VALUE),
                    in.number(0, Integer.MAX_VALUE),
                    in.choice(MODES),
                    in.number(0, 1 << 20));
            admit(step, () -> new LeaseExecution(router, step).lease(request));
        }
    }

    @OutOfLine
    private void unblock(int from, RemoteRequestEvent step, MessageReader in) {
        int visitor = in.integer();
        List<ObjectSnapshot> written = node.decoder.images();
        node.decoder.images().forEach(EventPayload::fillIfHollow);
        List<ObjectSnapshot> moved = node.decoder.images();
        List<Object> recalled = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            recalled.add(node.decoder.mutable());
        }
        if (!written.isEmpty() || !recalled.isEmpty()) {
            admit(step, () -> new LeaseExecution(router, step).writeBack(written, moved, recalled, from, visitor));
        }
    }

    private void admit(RemoteRequestEvent step, Runnable work) {
        step.action = () -> {
            try {
                work.run();
            } catch (RuntimeException failure) {
                // The worker would take it for the model's.
                throw node.shutdown.fail(failure);
            }
        };
        router.inbound.admit(step);
    }
}
