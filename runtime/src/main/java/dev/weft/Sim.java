package dev.weft;

import dev.weft.internal.approximation.SpaceUncertainAction;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.ThreadContext;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The running event's view of its simulation. Outside an event a method throws {@link IllegalStateException}, unless it says otherwise. */
public final class Sim {
    private static final int ID_BITS = 62;
    private static final int EARLY_ID_BITS = 20;

    private Sim() {}

    /** Returns the simulated time of the running event. An {@code onCommit} effect gets that of its event, and an observer its own. */
    public static double now() {
        EventRunner runner = ThreadContext.runner();
        return runner != null ? runner.now() : nowOutsideEvents();
    }

    private static double nowOutsideEvents() {
        ThreadContext.Clock clock = ThreadContext.current().clock();
        if (clock == null) {
            throw new IllegalStateException(
                    "Sim.now() can only be called inside an event, an onCommit effect or an observer; elsewhere call Simulation.now()");
        }
        return clock.time();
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
        if (member != null) {
            return ThreadContext.now(LogicalProcess.domainOf(member).simulation);
        }
        return inEvent() || ThreadContext.current().clock() != null
                ? now()
                : ThreadContext.current().timeReached();
    }

    /** Returns the running process's random stream, which depends only on the seed and on its name, or its id if it has no name. */
    public static RandomGenerator random() {
        return runner("random").random();
    }

    /**
     * Returns a further stream of the running process, which depends on the seed, on its name or id, and on {@code stream}. What one stream draws
     * moves no other, so scenarios that are compared can have common random numbers.
     */
    public static RandomGenerator random(String stream) {
        EventRunner runner = runner("random");
        long key = ProcessStreams.keyOf(Objects.requireNonNull(stream, "the name of the stream is null"));
        return runner.stream(key, runner.simulation().seed ^ key);
    }

    /**
     * Returns a positive number that no other call in this simulation returns, and that is the same in every engine. It takes the place of a
     * shared counter, but the numbers are not consecutive and do not fit an {@code int}.
     */
    public static long nextId() {
        EventRunner runner = runner("nextId");
        long count = runner.stream(ProcessStreams.COUNTER, 0).step();
        long id = runner.process().id;
        // The first million processes can each take more than the others.
        boolean early = id >>> EARLY_ID_BITS == 0;
        int countBits = ID_BITS - (early ? EARLY_ID_BITS : Integer.SIZE - 1);
        if (count >>> countBits != 0) {
            throw new IllegalStateException(runner.process() + " has used all its " + (count - 1) + " ids");
        }
        return (early ? 0 : 1L << ID_BITS) | id << countBits | count;
    }

    /**
     * Runs {@code effect} once, after the running event and before the next one, if the event really happens. The effect
     * is not part of the event: it cannot schedule, and of this class it can only ask for the time.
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
