package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.Undo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one execution has sent to other nodes. It stands in the undo log, so undoing the execution annuls that. */
final class SentMessageLog implements Undo {
    final long id;
    final EventKey key;
    final ProcessControlBlock process;

    /** The nodes that it has a rendezvous with. */
    final BitSet visited = new BitSet(0);

    /** Whether one of them has rolled back what it told. */
    volatile boolean misled;

    volatile @Nullable LeaseReply answer;

    /** What has come of an answer that is not yet whole. */
    List<ObjectSnapshot> parts = new ArrayList<>();

    private final RemoteMessageRouter router;
    private final List<Sent> sent = new ArrayList<>(2);
    private int steps;

    private record Sent(int node, long id, EventKey key) {}

    SentMessageLog(RemoteMessageRouter router, ScheduledEvent event) {
        this.router = router;
        id = router.node.registry.newId();
        key = EventKey.of(event);
        process = event.target;
    }

    RemoteRequestEvent.Head nextStep(int host) {
        return new RemoteRequestEvent.Head(id, router.node.registry.newId(), ++steps, key, host);
    }

    /** Sends a message that an undoing must annul. The node's lock must be held. */
    @OutOfLine
    void send(int node, Topic topic, long message, EventKey time, MessageWriter out) {
        sent.add(new Sent(node, message, time));
        router.send(node, topic, time, out);
    }

    @Override
    @OutOfLine
    public void undo() {
        router.node.run(() -> {
            router.sentLogs.remove(id);
            for (Sent message : sent) {
                router.send(
                        message.node(),
                        Topic.ANNUL,
                        message.key(),
                        router.node.encoder.begin().number(message.id()));
            }
        });
    }
}
