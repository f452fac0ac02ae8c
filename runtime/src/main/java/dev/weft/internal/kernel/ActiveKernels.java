package dev.weft.internal.kernel;

import dev.weft.internal.event.Timeline;
import dev.weft.internal.sharing.Sharing;
import dev.weft.internal.state.ClassCache;
import dev.weft.internal.state.SideTable;
import org.jspecify.annotations.Nullable;

/** Counts the kernels that are running in this JVM, for the shared tables that may only be tidied when none is. */
final class ActiveKernels {
    private static int running;

    private ActiveKernels() {}

    /** Counts a kernel in, after the scan that comes before its first run, if one is given. */
    static synchronized void enter(Timeline timeline, @Nullable Sharing firstScan) {
        if (firstScan != null) {
            if (running == 0) {
                SideTable.disownIdle(timeline);
            }
            firstScan.scanProcesses();
            SideTable.refreshFilter(running == 0);
        }
        running++;
    }

    static synchronized void leave() {
        if (--running == 0) {
            ClassCache.clearAll();
        }
    }
}
