package dev.weft.internal.cluster.pause;

import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Prefetcher;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.heap.Statics;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.ArrayCells;
import dev.weft.internal.state.Commons;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives node 0 the committed objects and the pending events that it asks for. Each method returns what writes the reply. */
final class Lender implements Prefetcher.Source {
    /** A search starts afresh after so many parts, or it would remember all of a large model. */
    private static final int MAX_SEARCHED = 1 << 17;

    private final Node node;
    private Prefetcher prefetcher = new Prefetcher();
    private int searched;

    Lender(Node node) {
        this.node = node;
    }

    void forget() {
        prefetcher = new Prefetcher();
        searched = 0;
    }

    Consumer<Out> fetch(In in) {
        Object object = node.registry.get(in.number());
        int length = object == null ? 0 : ArrayCells.length(object);
        int from = in.number(0, length);
        int to = in.number(from, length);
        int count = in.number(0, MAX_SEARCHED);
        if (object == null || !Shape.of(object.getClass()).form.isMutable()) {
            throw new BadMessage("it asks for an object that is not here");
        } else if (Stubs.ownerOf(object) instanceof Abroad gone) {
            return out -> out.flag(false).number(gone.node);
        }
        List<Image> images = new ArrayList<>(List.of(length == 0 ? Image.of(object) : Image.of(object, from, to)));
        prefetcher.clustered(images, count, this);
        suggestNeighbours(object, images, count);
        searched += images.size();
        if (searched > MAX_SEARCHED) {
            forget();
        }
        return out -> {
            out.flag(true).number(images.size());
            for (Image image : images) {
                node.encoder.process = Stubs.ownerOf(image.target) instanceof ProcessControlBlock owner
                        ? owner.id
                        : node.encoder.process;
                out.number(node.encoder.process);
                node.encoder.image(image);
            }
        };
    }

    /** A program that reads one process after a run tends to read the next. */
    private void suggestNeighbours(Object object, List<Image> images, int count) {
        if (Stubs.ownerOf(object) instanceof ProcessControlBlock owner && owner.process == object) {
            List<ProcessControlBlock> all = owner.timeline.processes;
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
    public @Nullable Image copy(Object object, int from, int to) {
        Object owner = Stubs.ownerOf(object);
        if (owner instanceof Abroad || owner instanceof Commons || Statics.isConstant(object)) {
            return null;
        }
        return object.getClass().isArray() ? Image.of(object, from, to) : Image.of(object);
    }

    @Override
    public boolean isEverywhere(Object value) {
        return node.isEverywhere(value);
    }

    /** Hands over the counts of the process that is named, or else the earliest event, which counts as started unless it comes back. */
    Consumer<Out> lend(Stage stage, In in) {
        int named = in.number(-1, stage.placed() - 1);
        if (named >= 0) {
            return out -> writeCounts(stage.timeline.processes.get(named), out);
        }
        ScheduledEvent event = earliest(stage);
        if (event == null) {
            return out -> Key.DUSK.write(out.flag(false));
        }
        stage.partition.remove(event);
        ScheduledEvent next = earliest(stage);
        return out -> {
            node.encoder.process = event.target.id;
            out.flag(true);
            node.encoder.object(event);
            node.encoder.object(event.action);
            writeCounts(event.target, out);
            (next == null ? Key.DUSK : Key.of(next)).write(out);
            event.action = null;
            event.started = true;
        };
    }

    private void writeCounts(ProcessControlBlock process, Out out) {
        node.encoder.process = process.id;
        out.number(process.sequence).flag(process.done);
        node.encoder.object(process.random());
        node.encoder.object(process.chance());
    }

    private static @Nullable ScheduledEvent earliest(Stage stage) {
        ScheduledEvent event = stage.partition.peek();
        while (event != null && (event.dead() || event.cancelled)) {
            stage.partition.remove(event);
            event = stage.partition.peek();
        }
        return event;
    }
}
