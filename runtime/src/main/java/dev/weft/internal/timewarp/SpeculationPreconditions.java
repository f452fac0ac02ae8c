package dev.weft.internal.timewarp;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.types.WovenClasses;
import org.jspecify.annotations.Nullable;

/** The circumstances in which nothing may be speculative. Each is named in the diagnostics. The coordinator owns it. */
final class SpeculationPreconditions {
    private final SimulationState simulation;
    private final @Nullable String unwovenProcess;

    SpeculationPreconditions(SimulationState simulation) {
        this.simulation = simulation;
        this.unwovenProcess = findUnwovenProcess(simulation);
    }

    private static @Nullable String findUnwovenProcess(SimulationState simulation) {
        Class<?> checked = null;
        for (ProcessControlBlock domain : simulation.processes) {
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
        return simulation.diagnostics.threadsStarted()
                || bars(simulation.barredBy)
                || bars(WovenClasses.failure())
                || bars(simulation.heap.isTooSmallToSpeculate() ? "the heap has no room for speculation" : null);
    }

    private boolean bars(@Nullable String reason) {
        if (reason != null) {
            simulation.diagnostics.note("the run is sequential, because " + reason);
        }
        return reason != null;
    }
}
