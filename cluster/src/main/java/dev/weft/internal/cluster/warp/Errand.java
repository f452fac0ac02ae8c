package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.Undo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one execution has sent to other nodes. It stands in the undo log, so undoing the execution annuls that. */
final class Errand implements Undo {
    final long id;
    final Key key;
    final ProcessControlBlock process;

    /** The nodes that it has a rendezvous with. */
    final BitSet visited = new BitSet(0);

    /** Whether one of them has rolled back what it told. */
    volatile boolean misled;

    volatile @Nullable Answer answer;

    /** What has come of an answer that is not yet whole. */
    List<Image> parts = new ArrayList<>();

    private final Traffic traffic;
    private final List<Sent> sent = new ArrayList<>(2);
    private int steps;

    private record Sent(int node, long id, Key key) {}

    Errand(Traffic traffic, ScheduledEvent event) {
        this.traffic = traffic;
        id = traffic.node.registry.newId();
        key = Key.of(event);
        process = event.target;
    }

    Step.Head nextStep(int host) {
        return new Step.Head(id, traffic.node.registry.newId(), ++steps, key, host);
    }

    /** Sends a message that an undoing must annul. The node's lock must be held. */
    @OutOfLine
    void send(int node, Topic topic, long message, Key time, Out out) {
        sent.add(new Sent(node, message, time));
        traffic.send(node, topic, time, out);
    }

    @Override
    @OutOfLine
    public void undo() {
        traffic.node.run(() -> {
            traffic.errands.remove(id);
            for (Sent message : sent) {
                traffic.send(
                        message.node(),
                        Topic.ANNUL,
                        message.key(),
                        traffic.node.encoder.begin().number(message.id()));
            }
        });
    }
}
