package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.reclaim.HeapPressureMonitor;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.DistributedEngine;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.StatsFile;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import java.util.concurrent.atomic.AtomicInteger;

/** One simulation on a cluster, as node 0 sets it up: it gives the processes their nodes, and makes the group of all workers. */
public final class ClusterEngine implements DistributedEngine {
    private static final AtomicInteger SIMULATIONS = new AtomicInteger();

    private final ClusterNode node;
    private final NodeSimulation local;
    private final SimulationState simulation;
    private final StateDistributor state;
    private final HeapPressureMonitor heapPressure = new HeapPressureMonitor();
    private final ClusterWorkerGroup workers;

    /** @param fixedWorkers the workers of each node, or 0 if the nodes of a host share its cores */
    public ClusterEngine(
            ClusterNode node,
            CommittedStateCache copies,
            DistributedCollector reclaim,
            Options options,
            Counters totals,
            int fixedWorkers) {
        this.node = node;
        local = new NodeSimulation(
                SIMULATIONS.incrementAndGet(), 0, options, totals, made -> new GlobalPendingEventSet(node, made));
        simulation = local.simulation;
        state = new StateDistributor(node, local, copies, reclaim);
        workers = new ClusterWorkerGroup(node, local, state, reclaim, fixedWorkers);
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public void added() {
        if (ClusterWorkerGroup.running() == null && heapPressure.isFull()) {
            place();
            state.publishInSetUp();
            heapPressure.relieved();
        }
    }

    /** Gives each node a block of the processes that have none yet. A simulation inside another's event stays here. */
    @Override
    public void place() {
        int first = local.placed();
        int count = simulation.processes.size() - first;
        int nodes = ClusterWorkerGroup.running() == Thread.currentThread() ? 1 : node.size();
        for (int to = 0; to < nodes; to++) {
            // So many more of all ids so far fall to this node if they are dealt round.
            for (int left = dealt(first + count, to, nodes) - dealt(first, to, nodes); left > 0; left--) {
                local.place(to);
            }
        }
    }

    private static int dealt(int processes, int to, int nodes) {
        return (processes + nodes - 1 - to) / nodes;
    }

    @Override
    public WorkerGroup workers() {
        if (local.options.report() != null) {
            simulation.diagnostics.note(
                    "the report has the counts of all nodes, and the times and conflicts of node 0");
        }
        return workers;
    }

    @Override
    public void writeTo(StatsFile file) {
        file.put("nodes", node.size());
        int[] byNode = workers.workersByNode();
        if (byNode != null) {
            file.put("workersByNode", byNode);
        }
        local.totals.take(local.takeCounts());
        local.totals.writeClusterTo(file, node.size());
    }
}
