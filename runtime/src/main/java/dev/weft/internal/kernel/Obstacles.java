package dev.weft.internal.kernel;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.WovenClasses;
import org.jspecify.annotations.Nullable;

/** The circumstances in which nothing may be speculative. Each is named in the findings. */
final class Obstacles {
    private final Timeline timeline;
    private final @Nullable String unwovenProcess;

    Obstacles(Timeline timeline) {
        this.timeline = timeline;
        this.unwovenProcess = findUnwovenProcess(timeline);
    }

    private static @Nullable String findUnwovenProcess(Timeline timeline) {
        Class<?> checked = null;
        for (ProcessControlBlock domain : timeline.processes) {
            Class<?> type = domain.process.getClass();
            if (type != checked && Kinds.of(type) != Kind.PLAIN) {
                return "class " + type.getName() + " is not woven";
            }
            checked = type;
        }
        return null;
    }

    /** Whether a run that the current thread starts now must be sequential. */
    boolean barRun() {
        boolean initialising = StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
        // A class that is in doubt also counts as unwoven, so the doubt is the better reason.
        return bars(WovenClasses.failure())
                || bars(unwovenProcess)
                || bars(initialising ? "it was started by a class initialiser, which workers would wait for" : null)
                || barSpeculation();
    }

    boolean barSpeculation() {
        return timeline.findings.threadsStarted()
                || bars(WovenClasses.failure())
                || bars(timeline.heap.isTooSmallToSpeculate() ? "the heap has no room for speculation" : null);
    }

    private boolean bars(@Nullable String reason) {
        if (reason != null) {
            timeline.findings.note("the run is sequential, because " + reason);
        }
        return reason != null;
    }
}
