package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.codec.CodecContext;
import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.transport.NodeList;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The simulations that a node has had state of, as the codecs see them. The node's lock guards it, unless a field says otherwise. */
public final class NodeSimulations implements CodecContext {
    private final NodeList nodeList;
    private final Map<Integer, WeakReference<NodeSimulation>> byNumber = new HashMap<>();
    private int phase;

    /** Any thread may read it. */
    volatile @Nullable NodeSimulation current;

    NodeSimulations(NodeList nodeList) {
        this.nodeList = nodeList;
    }

    void enter(NodeSimulation entered) {
        byNumber.put(entered.number, new WeakReference<>(entered));
        current = entered;
    }

    void nextPhase() {
        phase++;
    }

    NodeSimulation local() {
        return Objects.requireNonNull(current);
    }

    @Override
    public int rank() {
        return nodeList.rank();
    }

    @Override
    public int size() {
        return nodeList.size();
    }

    @Override
    public SimulationState simulation() {
        return local().simulation;
    }

    @Override
    public int phase() {
        return phase;
    }

    /** Returns the simulations that this node has had state of, and that something still refers to. */
    public List<NodeSimulation> all() {
        byNumber.values().removeIf(known -> known.refersTo(null));
        return byNumber.values().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable NodeSimulation simulationOf(SimulationState simulation) {
        if (local().simulation == simulation) {
            return local();
        }
        return all().stream()
                .filter(known -> known.simulation == simulation)
                .findAny()
                .orElse(null);
    }

    @Override
    public int numberOf(SimulationState simulation) {
        NodeSimulation known = simulationOf(simulation);
        return known == null ? -1 : known.number;
    }

    @Override
    public @Nullable ProcessControlBlock process(int simulation, int id) {
        WeakReference<NodeSimulation> reference = byNumber.get(simulation);
        NodeSimulation known = reference == null ? null : reference.get();
        return known == null || id < 0 || id >= known.placed() ? null : known.simulation.processes.get(id);
    }

    @Override
    public boolean isElsewhere(ProcessControlBlock process) {
        NodeSimulation known = simulationOf(process.simulation);
        return known != null && known.isElsewhere(process.id);
    }

    @Override
    public ScheduledEvent resolve(RemoteEvent handle) {
        NodeSimulation known = simulationOf(handle.target.simulation);
        return known == null || known.isElsewhere(handle.target.id)
                ? handle
                : known.handler().resolve(handle);
    }
}
