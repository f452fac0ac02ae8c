package dev.weft.internal.cluster.speculation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.MemoryCluster;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.history.Effects;
import dev.weft.internal.timewarp.NodeKernel;
import dev.weft.internal.timewarp.spi.GvtEstimate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Three nodes on one thread, which plays their workers' rounds. */
class DistributedGvtTest {
    private static final int NODES = 3;

    private final MemoryCluster cluster = new MemoryCluster(NODES);
    private final List<RemoteMessageRouter> routers = new ArrayList<>();

    @BeforeEach
    void open() {
        for (int rank = 0; rank < NODES; rank++) {
            NodeSimulation local = cluster.simulation(rank);
            var router = new RemoteMessageRouter(cluster.node(rank), local);
            router.serve(new NodeKernel(
                    local.options, local.simulation, local.workerQueues, local.totals, router, null, last -> {}));
            router.open();
            routers.add(router);
        }
        routers.get(0).time.start();
    }

    /** Lets each node receive, and close one round of its workers with the earliest work given. Returns what the last is told. */
    private GvtEstimate turn(double... earliest) {
        GvtEstimate estimate = null;
        for (int rank = 0; rank < NODES; rank++) {
            cluster.node(rank).pump();
            estimate = routers.get(rank).time.agree(cluster.event(rank, earliest[rank], EventKey.NOTHING));
        }
        return estimate;
    }

    private GvtEstimate firstEstimate(double... earliest) {
        GvtEstimate estimate = turn(earliest);
        for (int turns = 0; turns < 20 && estimate.gvt().time < 0; turns++) {
            estimate = turn(earliest);
        }
        return estimate;
    }

    @Test
    void allNodesLearnTheEarliestWorkOfAny() {
        assertThat(firstEstimate(7, 3, 5).gvt().time).isEqualTo(3);
        assertThat(routers).allMatch(router -> router.time.gvt.time() == 3);
    }

    @Test
    void noRoundEndsWhileALinkMayHoldEarlierWork() {
        cluster.stall(1, 2, true);
        assertThat(firstEstimate(7, 8, 9).gvt().time).isNegative();

        cluster.stall(1, 2, false);
        assertThat(firstEstimate(7, 8, 2).gvt().time).isEqualTo(2);
    }

    @Test
    void whatANodeSendsAfterItsMarkIsCountedByItself() {
        cluster.node(1).pump();
        EventKey sent = EventKey.of(cluster.event(2, 1, EventKey.NOTHING));
        cluster.node(1).run(() -> routers.get(1).send(2, Topic.ANNUL, sent, new MessageWriter().number(0)));

        assertThat(firstEstimate(7, 8, 9).gvt().time).isEqualTo(1);
    }

    @Test
    void everyNodeKeepsHistoryForAnEffectThatWaitsOnNodeZero() {
        routers.get(0).kernel().defer(new Effects(cluster.event(0, 2, EventKey.NOTHING)));

        GvtEstimate estimate = firstEstimate(7, 8, 9);

        assertThat(estimate.gvt().time).isEqualTo(7);
        assertThat(estimate.horizon().time).isEqualTo(2);
    }
}
