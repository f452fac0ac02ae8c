package dev.weft.internal.timewarp;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.ownership.OwnershipScan;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.types.ClassCache;

/** Counts the kernels that are running in this JVM, for the shared tables that may only be tidied when none is. */
final class ActiveKernels {
    private static int running;

    private ActiveKernels() {}

    static synchronized void enter() {
        running++;
    }

    /** Makes the scan that comes before the first speculation of a kernel that has entered. */
    static synchronized void scan(SimulationState simulation, OwnershipScan sharing) {
        if (running == 1) {
            SideTable.disownIdle(simulation);
        }
        sharing.scanProcesses();
        SideTable.refreshFilter(running == 1);
    }

    static synchronized void leave() {
        if (--running == 0) {
            ClassCache.clearAll();
            DeferralSite.forgetRecent();
        }
    }
}
