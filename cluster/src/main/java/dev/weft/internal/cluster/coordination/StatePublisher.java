package dev.weft.internal.cluster.coordination;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.Lease;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.StaticFields;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.codec.TransferForms;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Sends the other nodes all that node 0 has made or changed for them while no worker ran. The node's coordinating
 * thread owns it.
 */
final class StatePublisher {
    /** A shared object goes to the process that writes it once its class has caused so many pauses. */
    private static final int FREE_WRITES = 16;

    private static final int EVENTS_PER_FREE_WRITE = 200;

    static final SharedReadOnlyOwner SHARED = new SharedReadOnlyOwner(null);

    private final ClusterNode node;
    private final NodeSimulation local;
    private final CommittedStateCache copies;
    private final ObjectPlacement placement;
    private final StateMessageBuilder stateMessage;
    private final List<StaticFields> statics = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final List<Object> shared = new ArrayList<>();
    private final List<Object> yielded = new ArrayList<>();
    private final List<ObjectSnapshot> sharedChanges = new ArrayList<>();

    /** By node. */
    private final List<List<Object>> moved = new ArrayList<>();

    private final List<List<ObjectSnapshot>> changes = new ArrayList<>();

    StatePublisher(ClusterNode node, NodeSimulation local, CommittedStateCache copies) {
        this.node = node;
        this.local = local;
        this.copies = copies;
        placement = new ObjectPlacement(node, local);
        stateMessage = new StateMessageBuilder(node);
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
    void publish(List<ProcessControlBlock> processes, List<ScheduledEvent> events, Consumer<StateMessageBuilder> last) {
        node.enter(local);
        node.run(() -> decide(processes, events));
        JvmState jvm = JvmState.current();
        if (!jvm.equals(copies.publishedJvm)) {
            copies.publishedJvm = jvm;
            stateMessage.add(StateMessageBuilder.ALL, StateRecord.JVM, jvm::write);
        }
        for (ProcessControlBlock process : processes) {
            stateMessage.add(StateMessageBuilder.ALL, StateRecord.PROCESS, out -> {
                out.number(local.nodeOf(process.id))
                        .flag(local.simulation.traced)
                        .text(Objects.requireNonNullElse(process.name, ""));
                if (local.simulation.traced) {
                    out.text(local.simulation.startSources.getOrDefault(process.id, ""));
                }
                hold(process.process);
            });
        }
        sendToAll();
        for (int to = 1; to < node.size(); to++) {
            for (Object object : moved.get(to)) {
                RemoteOwner owner = (RemoteOwner) Objects.requireNonNull(Stubs.ownerOf(object));
                stateMessage.addWhole(
                        to,
                        StateRecord.OWN,
                        object,
                        out -> out.number(owner.process),
                        () -> Stubs.hollow(object, ClassLayout.of(object.getClass())));
            }
            stateMessage.addChanges(to, changes.get(to));
        }
        last.accept(stateMessage);
        events.sort(Comparator.comparingInt(event -> local.nodeOf(event.target.id)));
        for (ScheduledEvent event : events) {
            stateMessage.add(local.nodeOf(event.target.id), StateRecord.EVENT, out -> {
                node.encoder.object(event);
                node.encoder.object(event.action);
                event.action = null;
            });
        }
        stateMessage.flush();
    }

    private void sendToAll() {
        yielded.forEach(object ->
                stateMessage.add(StateMessageBuilder.ALL, StateRecord.YIELD, out -> node.encoder.object(object)));
        values.forEach(value -> stateMessage.add(StateMessageBuilder.ALL, StateRecord.HOLD, out -> hold(value)));
        for (Object object : shared) {
            StateRecord item =
                    Stubs.ownerOf(object) == SharedReadOnlyOwner.PINNED ? StateRecord.PIN : StateRecord.SHARE;
            stateMessage.addWhole(
                    StateMessageBuilder.ALL,
                    item,
                    object,
                    out -> {},
                    () -> node.registry.enter(object).everywhere = true);
        }
        stateMessage.addChanges(StateMessageBuilder.ALL, sharedChanges);
        statics.forEach(fields ->
                stateMessage.add(StateMessageBuilder.ALL, StateRecord.STATICS, out -> fields.write(node.encoder)));
    }

    private void hold(Object object) {
        node.encoder.object(object);
        RegistryEntry entry = node.registry.enter(object);
        node.registry.pin(entry, object);
        entry.everywhere = true;
    }

    private void decide(List<ProcessControlBlock> processes, List<ScheduledEvent> events) {
        processes.forEach(placement::addProcess);
        for (Class<?> type : copies.classes()) {
            if (StaticFields.of(type).look(value -> placement.add(value, ObjectPlacement.SHARED))) {
                statics.add(StaticFields.of(type));
            }
        }
        copies.takeSharedWrites().forEach(this::reconsider);
        for (Lease lease : copies.takeLeases()) {
            for (ObjectSnapshot image : lease.changes()) {
                changes.get(lease.node).add(image);
                copies.noteRoots(image, lease);
            }
        }
        for (CommittedStateCache.Root root : copies.takeRoots()) {
            boolean there = root.process() >= 0
                    && root.process() < local.placed()
                    && local.nodeOf(root.process()) == root.node();
            if (there || root.node() == StateMessageBuilder.ALL) {
                placement.add(root.object(), there ? root.process() : ObjectPlacement.SHARED);
            }
        }
        events.forEach(this::addAction);
        if (!processes.isEmpty() || local.simulation.committedEvents == 0) {
            local.workerQueues.forEach(this::addAction);
        }
        placement.forEach(this::assign);
    }

    private void addAction(ScheduledEvent event) {
        if (event.action != null && event.depth >= 0) {
            placement.add(event.action, event.target.id);
        }
    }

    /** A shared object that is seldom written stays shared. */
    private void reconsider(Lease write) {
        RegistryEntry entry = node.registry.enter(write.object);
        boolean hot = write.process >= 0
                && write.process < local.placed()
                && ++entry.shape.sharedWrites > FREE_WRITES + local.simulation.committedEvents / EVENTS_PER_FREE_WRITE;
        if (write.owner != SharedReadOnlyOwner.PINNED && (hot || entry.kept)) {
            write.tag.weft$owner(null);
            entry.everywhere = false;
            yielded.add(write.object);
            if (hot) {
                placement.add(write.object, write.process);
            }
            return;
        }
        for (ObjectSnapshot image : write.changes()) {
            image.forEachReference((value, slot) -> placement.add(value, ObjectPlacement.SHARED));
            sharedChanges.add(image);
        }
        if (!entry.everywhere && write.owner != SharedReadOnlyOwner.PINNED) {
            shared.add(write.object);
        }
    }

    private void assign(Object object, int process) {
        ClassLayout shape = ClassLayout.of(object.getClass());
        if (!TransferForms.of(object, shape).isMutable()) {
            if (process == ObjectPlacement.SHARED && !shape.anonymous) {
                values.add(object);
            }
        } else if (process == ObjectPlacement.SHARED) {
            Tracked tag = Stubs.tagOf(object);
            tag.weft$owner(tag.weft$owner() == SharedReadOnlyOwner.PINNED ? SharedReadOnlyOwner.PINNED : SHARED);
            shared.add(object);
        } else if (local.isElsewhere(process)) {
            RegistryEntry entry = node.registry.enter(object);
            entry.node = local.nodeOf(process);
            entry.process = process;
            Stubs.tagOf(object).weft$owner(new RemoteOwner(local.simulation, entry.node, process));
            moved.get(entry.node).add(object);
        } else {
            // An array that has no tag goes on being guarded by its holder.
            Tracked tag = shape.form == TransferForm.ARRAY ? SideTable.find(object) : Stubs.tagOf(object);
            if (tag != null) {
                tag.weft$owner(local.simulation.processes.get(process));
            }
        }
    }
}
