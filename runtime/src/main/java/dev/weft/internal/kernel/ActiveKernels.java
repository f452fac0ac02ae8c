package dev.weft.internal.kernel;

import dev.weft.internal.event.Timeline;
import dev.weft.internal.sharing.Sharing;
import dev.weft.internal.state.ClassCache;
import dev.weft.internal.state.SideTable;

/** Counts the kernels that are running in this JVM, for the shared tables that may only be tidied when none is. */
final class ActiveKernels {
    private static int running;

    private ActiveKernels() {}

    static synchronized void enter() {
        running++;
    }

    /** Makes the scan that comes before the first speculation of a kernel that has entered. */
    static synchronized void scan(Timeline timeline, Sharing sharing) {
        if (running == 1) {
            SideTable.disownIdle(timeline);
        }
        sharing.scanProcesses();
        SideTable.refreshFilter(running == 1);
    }

    static synchronized void leave() {
        if (--running == 0) {
            ClassCache.clearAll();
        }
    }
}
