package dev.weft.internal.cluster.reclaim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cluster.node.MemoryCluster;
import dev.weft.internal.cluster.node.MemoryCluster.Ledger;
import dev.weft.internal.cluster.speculation.RemoteMessageRouter;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributedCollectorTest {
    private final MemoryCluster cluster = new MemoryCluster(2);
    private final List<DistributedCollector> collectors = IntStream.range(0, 2)
            .mapToObj(rank -> {
                new RemoteMessageRouter(cluster.node(rank), cluster.simulation(rank));
                return new DistributedCollector(cluster.node(rank));
            })
            .toList();

    /** The only stub, of those that a test makes, that node 0's program still refers to. */
    private Ledger kept;

    private void collect(boolean thorough) {
        cluster.together(rank -> {
            if (rank == 0) {
                collectors.get(0).lead(thorough);
            } else {
                collectors.get(1).follow(cluster.node(1).await(0), simulation -> {});
            }
            return rank;
        });
        System.gc();
    }

    /** Makes an object on node 1 that node 0 keeps, and that may lead to one on node 0 which leads back. */
    private WeakReference<Ledger> export(boolean inCycle) {
        var far = new Ledger(cluster.process(1));
        kept = cluster.stubOf(far, 1, 0);
        if (inCycle) {
            var near = new Ledger(cluster.process(0));
            near.link = kept;
            far.link = cluster.stubOf(near, 0, 1);
        }
        return new WeakReference<>(far);
    }

    @Test
    void anObjectLivesForAsLongAsAnotherNodeHasItsStub() {
        Reference<Ledger> far = export(false);
        collect(false);
        assertThat(far.refersTo(null)).isFalse();

        kept = null;
        collect(false);
        assertThat(far.refersTo(null)).isTrue();
    }

    @Test
    void aCycleAcrossNodesGoesOnceTheProgramHasDroppedIt() {
        Reference<Ledger> far = export(true);
        collect(true);
        assertThat(far.refersTo(null)).isFalse();

        kept = null;
        collect(true);
        assertThat(far.refersTo(null)).isTrue();
    }
}
