package dev.weft;

import dev.weft.internal.approximation.ApproximatedRollbacks;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.NonCoreState;
import java.util.Objects;

/**
 * Approximated rollbacks: a process gives up the exact restoring of some of its state, and is spared saving it. In an
 * approximated phase its events do not save the objects that it has marked as non-core. A rollback leaves those as
 * the undone events left them, and the phase's callback rebuilds them from the core before anything else sees them.
 *
 * <p>All methods act on the running event's process, and are undone with that event. They change nothing in a sequential
 * run, or with {@code approximate=off}. Outside an event they throw {@link IllegalStateException}.
 */
public final class Approximation {
    private Approximation() {}

    /**
     * Marks the fields of one object, or the elements of one array, as non-core. What they refer to is not marked. The
     * object is core again once another process writes it or takes it over.
     *
     * @throws IllegalArgumentException for a process, whose own fields are always core, and for a collection or other
     *     object of the JDK, which could not be rebuilt from a half-restored state
     */
    public static void nonCore(Object state) {
        ApproximatedRollbacks.mark(process("nonCore"), markable(state), true);
    }

    /** Takes back a mark of {@link #nonCore}. */
    public static void core(Object state) {
        ApproximatedRollbacks.mark(process("core"), markable(state), false);
    }

    /**
     * Begins an approximated phase, and ends the one under way if there is one. A rollback to before this call is exact.
     *
     * @param rebuild gives all non-core state values that suit the core. It may use {@link Sim#now}, a
     *     {@link Sim#random} of its own and the marks, but cannot schedule, cancel or switch phases.
     */
    public static void begin(Runnable rebuild) {
        ApproximatedRollbacks.enterPhase(
                Sim.runner("Approximation", "begin"), Objects.requireNonNull(rebuild, "the callback is null"));
    }

    /** Ends the approximated phase, if there is one. From now on non-core state is saved like all other. */
    public static void end() {
        ApproximatedRollbacks.enterPhase(Sim.runner("Approximation", "end"), null);
    }

    private static ProcessControlBlock process(String method) {
        return Sim.runner("Approximation", method).process();
    }

    private static Object markable(Object state) {
        if (Objects.requireNonNull(state, "the state to mark is null") instanceof LogicalProcess) {
            throw new IllegalArgumentException(
                    "a process's own fields are always core: mark the objects that it holds");
        }
        NonCoreState.check(state.getClass());
        return state;
    }
}
