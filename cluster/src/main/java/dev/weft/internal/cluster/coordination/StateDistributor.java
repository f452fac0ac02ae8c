package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;

/**
 * Sends the other nodes what node 0 has made or changed while the workers stood still, and then reclaims memory if that
 * is due. The node's coordinating thread owns it.
 */
final class StateDistributor {
    /** A stressed run reclaims this often. */
    private static final int PUBLICATIONS_PER_STRESS = 24;

    /** Whether another node has asked for memory to be reclaimed. */
    boolean crowded;

    private final ClusterNode node;
    private final NodeSimulation local;
    private final SimulationState simulation;
    private final GlobalPendingEventSet pendingEvents;
    private final CommittedStateCache copies;
    private final DistributedCollector reclaim;
    private final SplittableRandom stressRandom;

    /** How many processes have been sent. */
    private int published;

    private boolean begun;

    /** Whether a run has begun, so that the processes may have to say anew that they are done. */
    private boolean forgotDone;

    StateDistributor(ClusterNode node, NodeSimulation local, CommittedStateCache copies, DistributedCollector reclaim) {
        this.node = node;
        this.local = local;
        this.copies = copies;
        this.reclaim = reclaim;
        simulation = local.simulation;
        pendingEvents = (GlobalPendingEventSet) simulation.pendingEvents;
        stressRandom = new SplittableRandom(Objects.requireNonNullElse(local.options.stress(), 0L));
    }

    /** While this is held, no other thread of node 0 fetches state. */
    Lock turn() {
        return copies.turn;
    }

    boolean hasPublished() {
        return published > 0;
    }

    void publishInSetUp() {
        publish(false);
    }

    void publishForRun() {
        forgotDone = true;
        publish(true);
    }

    void publishForPhase() {
        publish(true);
    }

    private void publish(boolean running) {
        copies.turn.lock();
        try {
            List<ProcessControlBlock> processes = List.copyOf(simulation.processes.subList(published, local.placed()));
            boolean first = published == 0;
            published = local.placed();
            new StatePublisher(node, local, copies).publish(processes, pendingEvents.takeOutbound(), stateMessage -> {
                pendingEvents.returnCounts(stateMessage);
                if (running && !begun) {
                    begun = true;
                    stateMessage.add(StateMessageBuilder.ALL, StateRecord.BEGIN, out -> {});
                } else if (running && simulation.doneShare() == 0 && forgotDone) {
                    stateMessage.add(StateMessageBuilder.ALL, StateRecord.UNDONE, out -> {});
                }
                forgotDone &= !running;
            });
            boolean stressed =
                    local.options.stress() != null && running && stressRandom.nextInt(PUBLICATIONS_PER_STRESS) == 0;
            boolean thorough =
                    stressed || (first && local.number > 1 && (reclaim.filling || DistributedCollector.isFilling()));
            if (crowded || thorough || reclaim.isDue()) {
                crowded = false;
                reclaim.lead(thorough);
            }
        } finally {
            copies.turn.unlock();
        }
    }
}
