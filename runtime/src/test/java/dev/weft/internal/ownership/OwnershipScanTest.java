package dev.weft.internal.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.graph.StaticRoots;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import org.junit.jupiter.api.Test;

class OwnershipScanTest {
    static {
        WovenClasses.add(Node.class.getClassLoader(), Node.class.getName(), false);
    }

    static final class Node extends LogicalProcess {
        static final Node PROTOTYPE = new Node();
        static final Node SERVER = new Simulation().add(new Node());

        final int[] parts = new int[3];
    }

    @Test
    void aStaticFieldSharesAProcessOnlyIfThatWasNeverAdded() {
        Tracked ofPrototype = SideTable.intern(Node.PROTOTYPE.parts, null, 0);
        Tracked ofServer = SideTable.intern(Node.SERVER.parts, null, 0);
        StaticRoots.add(Node.class);

        new OwnershipScan(new SimulationState(1, new WorkerQueues(2), ThreadContext::schedulerOf)).scanStatics();

        assertThat(ofPrototype.weft$owner()).isInstanceOf(SharedReadOnlyOwner.class);
        assertThat(ofServer.weft$owner()).isNull();
    }
}
