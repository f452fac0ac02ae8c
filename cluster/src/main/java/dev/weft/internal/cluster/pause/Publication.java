package dev.weft.internal.cluster.pause;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Form;
import dev.weft.internal.cluster.heap.Forms;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Loan;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.heap.Statics;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.SideTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Sends the other nodes all that node 0 has made or changed for them while no worker ran. */
final class Publication {
    /** A shared object goes to the process that writes it once its class has caused so many pauses. */
    private static final int FREE_WRITES = 16;

    private static final int EVENTS_PER_FREE_WRITE = 200;

    static final Commons SHARED = new Commons(null);

    private final Node node;
    private final Stage stage;
    private final Copies copies;
    private final Placement placement;
    private final Shipment shipment;
    private final List<Statics> statics = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final List<Object> shared = new ArrayList<>();
    private final List<Object> yielded = new ArrayList<>();
    private final List<Image> sharedChanges = new ArrayList<>();

    /** By node. */
    private final List<List<Object>> moved = new ArrayList<>();

    private final List<List<Image>> changes = new ArrayList<>();

    Publication(Node node, Stage stage, Copies copies) {
        this.node = node;
        this.stage = stage;
        this.copies = copies;
        placement = new Placement(node, stage);
        shipment = new Shipment(node);
        for (int i = 0; i < node.size(); i++) {
            moved.add(new ArrayList<>());
            changes.add(new ArrayList<>());
        }
    }

    /**
     * @param processes those that have just been given a node
     * @param events for other nodes
     * @param last adds records that the events need, but that need the processes
     */
    void publish(List<ProcessControlBlock> processes, List<ScheduledEvent> events, Consumer<Shipment> last) {
        node.enter(stage);
        node.run(() -> decide(processes, events));
        JvmState jvm = JvmState.current();
        if (!jvm.equals(copies.publishedJvm)) {
            copies.publishedJvm = jvm;
            shipment.add(Shipment.ALL, Item.JVM, jvm::write);
        }
        for (ProcessControlBlock process : processes) {
            shipment.add(Shipment.ALL, Item.PROCESS, out -> {
                out.number(stage.nodeOf(process.id));
                hold(process.process);
            });
        }
        sendToAll();
        for (int to = 1; to < node.size(); to++) {
            for (Object object : moved.get(to)) {
                Abroad owner = (Abroad) Objects.requireNonNull(Stubs.ownerOf(object));
                shipment.addWhole(
                        to,
                        Item.OWN,
                        object,
                        out -> out.number(owner.process),
                        () -> Stubs.hollow(object, Shape.of(object.getClass())));
            }
            shipment.addChanges(to, changes.get(to));
        }
        last.accept(shipment);
        events.sort(Comparator.comparingInt(event -> stage.nodeOf(event.target.id)));
        for (ScheduledEvent event : events) {
            shipment.add(stage.nodeOf(event.target.id), Item.EVENT, out -> {
                node.encoder.object(event);
                node.encoder.object(event.action);
                event.action = null;
            });
        }
        shipment.flush();
    }

    private void sendToAll() {
        yielded.forEach(object -> shipment.add(Shipment.ALL, Item.YIELD, out -> node.encoder.object(object)));
        values.forEach(value -> shipment.add(Shipment.ALL, Item.HOLD, out -> hold(value)));
        for (Object object : shared) {
            Item item = Stubs.ownerOf(object) == Commons.PINNED ? Item.PIN : Item.SHARE;
            shipment.addWhole(
                    Shipment.ALL, item, object, out -> {}, () -> node.registry.enter(object).everywhere = true);
        }
        shipment.addChanges(Shipment.ALL, sharedChanges);
        statics.forEach(fields -> shipment.add(Shipment.ALL, Item.STATICS, out -> fields.write(node.encoder)));
    }

    private void hold(Object object) {
        node.encoder.object(object);
        Entry entry = node.registry.enter(object);
        node.registry.pin(entry, object);
        entry.everywhere = true;
    }

    private void decide(List<ProcessControlBlock> processes, List<ScheduledEvent> events) {
        processes.forEach(placement::addProcess);
        for (Class<?> type : copies.classes()) {
            if (Statics.of(type).look(value -> placement.add(value, Placement.SHARED))) {
                statics.add(Statics.of(type));
            }
        }
        copies.takeSharedWrites().forEach(this::reconsider);
        for (Loan loan : copies.takeLoans()) {
            for (Image image : loan.changes()) {
                changes.get(loan.node).add(image);
                copies.noteRoots(image, loan);
            }
        }
        for (Copies.Root root : copies.takeRoots()) {
            boolean there = root.process() >= 0
                    && root.process() < stage.placed()
                    && stage.nodeOf(root.process()) == root.node();
            if (there || root.node() == Shipment.ALL) {
                placement.add(root.object(), there ? root.process() : Placement.SHARED);
            }
        }
        events.forEach(this::addAction);
        if (!processes.isEmpty() || stage.timeline.committedEvents == 0) {
            stage.partition.forEach(this::addAction);
        }
        placement.forEach(this::assign);
    }

    private void addAction(ScheduledEvent event) {
        if (event.action != null && event.depth >= 0) {
            placement.add(event.action, event.target.id);
        }
    }

    /** A shared object that is seldom written stays shared. */
    private void reconsider(Loan write) {
        Entry entry = node.registry.enter(write.object);
        boolean hot = write.process >= 0
                && write.process < stage.placed()
                && ++entry.shape.sharedWrites > FREE_WRITES + stage.timeline.committedEvents / EVENTS_PER_FREE_WRITE;
        if (write.owner != Commons.PINNED && (hot || entry.kept)) {
            write.tag.weft$owner(null);
            entry.everywhere = false;
            yielded.add(write.object);
            if (hot) {
                placement.add(write.object, write.process);
            }
            return;
        }
        for (Image image : write.changes()) {
            image.forEachReference((value, slot) -> placement.add(value, Placement.SHARED));
            sharedChanges.add(image);
        }
        if (!entry.everywhere && write.owner != Commons.PINNED) {
            shared.add(write.object);
        }
    }

    private void assign(Object object, int process) {
        Shape shape = Shape.of(object.getClass());
        if (!Forms.of(object, shape).isMutable()) {
            if (process == Placement.SHARED && !shape.anonymous) {
                values.add(object);
            }
        } else if (process == Placement.SHARED) {
            Tracked tag = Stubs.tagOf(object);
            tag.weft$owner(tag.weft$owner() == Commons.PINNED ? Commons.PINNED : SHARED);
            shared.add(object);
        } else if (stage.isElsewhere(process)) {
            Entry entry = node.registry.enter(object);
            entry.node = stage.nodeOf(process);
            entry.process = process;
            Stubs.tagOf(object).weft$owner(new Abroad(stage.timeline, entry.node, process));
            moved.get(entry.node).add(object);
        } else {
            // An array that has no tag goes on being guarded by its holder.
            Tracked tag = shape.form == Form.ARRAY ? SideTable.find(object) : Stubs.tagOf(object);
            if (tag != null) {
                tag.weft$owner(stage.timeline.processes.get(process));
            }
        }
    }
}
