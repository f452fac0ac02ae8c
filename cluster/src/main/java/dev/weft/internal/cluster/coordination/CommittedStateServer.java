package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.Prefetcher;
import dev.weft.internal.cluster.codec.StaticFields;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives node 0 the committed objects and the pending events that it asks for. Each method returns what writes the
 * reply. The node's coordinating thread owns it.
 */
final class CommittedStateServer implements Prefetcher.SnapshotSource {
    /** A search starts afresh after so many parts, or it would remember all of a large model. */
    private static final int MAX_SEARCHED = 1 << 17;

    private final ClusterNode node;
    private Prefetcher prefetcher = new Prefetcher();
    private int searched;

    CommittedStateServer(ClusterNode node) {
        this.node = node;
    }

    void forget() {
        prefetcher = new Prefetcher();
        searched = 0;
    }

    Consumer<MessageWriter> fetch(MessageReader in) {
        Object object = node.registry.get(in.number());
        int length = object == null ? 0 : ArrayCells.length(object);
        int from = in.number(0, length);
        int to = in.number(from, length);
        int count = in.number(0, MAX_SEARCHED);
        if (object == null || !ClassLayout.of(object.getClass()).form.isMutable()) {
            throw new BadMessage("it asks for an object that is not here");
        } else if (Stubs.ownerOf(object) instanceof RemoteOwner gone) {
            return out -> out.flag(false).number(gone.node);
        }
        List<ObjectSnapshot> images =
                new ArrayList<>(List.of(length == 0 ? ObjectSnapshot.of(object) : ObjectSnapshot.of(object, from, to)));
        prefetcher.clustered(images, count, this);
        suggestNeighbours(object, images, count);
        searched += images.size();
        if (searched > MAX_SEARCHED) {
            forget();
        }
        return out -> {
            out.flag(true).number(images.size());
            for (ObjectSnapshot image : images) {
                node.encoder.process = Stubs.ownerOf(image.target) instanceof ProcessControlBlock owner
                        ? owner.id
                        : node.encoder.process;
                out.number(node.encoder.process);
                node.encoder.image(image);
            }
        };
    }

    /** A program that reads one process after a run tends to read the next. */
    private void suggestNeighbours(Object object, List<ObjectSnapshot> images, int count) {
        if (Stubs.ownerOf(object) instanceof ProcessControlBlock owner && owner.process == object) {
            List<ProcessControlBlock> all = owner.simulation.processes;
            for (int id = owner.id + 1, size = -1;
                    id < all.size() && images.size() > size && images.size() < count;
                    id++) {
                size = images.size();
                prefetcher.suggest(all.get(id).process);
                prefetcher.search(images, count, this);
            }
        }
    }

    @Override
    public @Nullable ObjectSnapshot copy(Object object, int from, int to) {
        Object owner = Stubs.ownerOf(object);
        if (owner instanceof RemoteOwner || owner instanceof SharedReadOnlyOwner || StaticFields.isConstant(object)) {
            return null;
        }
        return object.getClass().isArray() ? ObjectSnapshot.of(object, from, to) : ObjectSnapshot.of(object);
    }

    @Override
    public boolean isEverywhere(Object value) {
        return node.isEverywhere(value);
    }

    /** Hands over the counts of the process that is named, or else the earliest event, which counts as started unless it comes back. */
    Consumer<MessageWriter> lend(NodeSimulation local, MessageReader in) {
        int named = in.number(-1, local.placed() - 1);
        if (named >= 0) {
            return out -> writeCounts(local.simulation.processes.get(named), out);
        }
        ScheduledEvent event = earliest(local);
        if (event == null) {
            return out -> EventKey.MAX_KEY.write(out.flag(false));
        }
        local.workerQueues.remove(event);
        ScheduledEvent next = earliest(local);
        return out -> {
            node.encoder.process = event.target.id;
            out.flag(true);
            node.encoder.object(event);
            node.encoder.object(event.action);
            writeCounts(event.target, out);
            (next == null ? EventKey.MAX_KEY : EventKey.of(next)).write(out);
            event.action = null;
            event.started = true;
        };
    }

    private void writeCounts(ProcessControlBlock process, MessageWriter out) {
        node.encoder.process = process.id;
        out.number(process.sequence).flag(process.isDone());
        node.encoder.object(SplitMix.randomOf(process));
        node.encoder.object(SplitMix.chanceOf(process));
        node.encoder.object(ProcessStreams.of(process));
    }

    private static @Nullable ScheduledEvent earliest(NodeSimulation local) {
        ScheduledEvent event = local.workerQueues.peek();
        while (event != null && (event.dead() || event.cancelled)) {
            local.workerQueues.remove(event);
            event = local.workerQueues.peek();
        }
        return event;
    }
}
