package dev.weft;

import dev.weft.internal.approximation.SpaceUncertainAction;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The running event's view of its simulation. Outside an event a method throws {@link IllegalStateException}, unless it says otherwise. */
public final class Sim {
    private Sim() {}

    /** Returns the simulated time of the running event. */
    public static double now() {
        return runner("now").now();
    }

    /** Whether an event runs on this thread. It can be asked anywhere. */
    public static boolean inEvent() {
        return ThreadContext.runner() != null;
    }

    /** Returns the process of the running event. */
    public static LogicalProcess process() {
        return (LogicalProcess) runner("process").process().process;
    }

    /**
     * Returns the time that a simulation has reached. It can be asked anywhere: in an event, an observer or an effect it is their
     * time, and between runs the time at which the last one ended.
     *
     * @param member any process of that simulation, or null for the simulation that this thread has made or run last
     */
    public static double timeReached(@Nullable LogicalProcess member) {
        EventRunner runner = ThreadContext.runner();
        SimulationState simulation = member == null ? null : LogicalProcess.domainOf(member).simulation;
        if (runner != null && (simulation == null || simulation == runner.simulation())) {
            return runner.now();
        }
        ThreadContext.runAlone("asks for the time outside the events of that simulation");
        return simulation == null ? ThreadContext.current().timeReached() : simulation.now;
    }

    /** Returns the running process's random stream, which depends only on the {@code seed} option and its id. */
    public static RandomGenerator random() {
        return runner("random").random();
    }

    /**
     * Runs {@code effect} once, after the running event and before the next one, if the event really happens. The effect
     * is not part of the event: it can use neither this class nor {@code schedule}.
     */
    public static void onCommit(Runnable effect) {
        runner("onCommit").onCommit(Objects.requireNonNull(effect, "the effect is null"));
    }

    /**
     * Runs {@code action} on any one of the candidates, {@code delay} after the current time, and gives it that process. The
     * candidate is drawn uniformly with {@link #random}, whatever their order, unless {@link Simulation#route} allows another.
     *
     * @throws IllegalArgumentException if there is no candidate, one is of another simulation, or the delay is negative, NaN or infinite
     * @throws IllegalStateException if a candidate was never added
     */
    public static <P extends LogicalProcess> Event scheduleOnAny(
            Collection<? extends P> candidates, double delay, Consumer<? super P> action) {
        EventRunner runner = runner("scheduleOnAny");
        Objects.requireNonNull(action, "the action to schedule is null");
        Object[] processes = SpaceUncertainAction.read(Objects.requireNonNull(candidates, "the candidates are null"));
        ProcessControlBlock[] domains = new ProcessControlBlock[processes.length];
        for (int i = 0; i < domains.length; i++) {
            domains[i] = LogicalProcess.domainOf(
                    (LogicalProcess) Objects.requireNonNull(processes[i], "a candidate is null"));
        }
        SpaceUncertainAction uncertain = new SpaceUncertainAction(runner.simulation(), domains, action);
        return ((LogicalProcess) uncertain.draw(runner.random()).process).schedule(delay, uncertain);
    }

    /** Ends the run after this event. */
    public static void stop() {
        runner("stop").stop();
    }

    /** Says that the running process is finished. The run ends after the event in which the last process says so. */
    public static void done() {
        runner("done").done();
    }

    private static EventRunner runner(String method) {
        return runner("Sim", method);
    }

    static EventRunner runner(String type, String method) {
        EventRunner runner = ThreadContext.runner();
        if (runner == null) {
            throw new IllegalStateException(type + "." + method + "() can only be called inside an event");
        }
        return runner;
    }
}
