package dev.weft;

import dev.weft.internal.event.Runner;
import dev.weft.internal.state.Scope;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** The running event's view of its simulation. Outside an event every method throws {@link IllegalStateException}. */
public final class Sim {
    private Sim() {}

    /** Returns the simulated time of the running event. */
    public static double now() {
        return runner("now").now();
    }

    /** Returns the running process's random stream, which depends only on the {@code seed} option and its id. */
    public static RandomGenerator random() {
        return runner("random").process().random();
    }

    /**
     * Runs {@code effect} once, after the running event and before the next one, if the event really happens. The effect
     * is not part of the event: it can use neither this class nor {@code schedule}.
     */
    public static void onCommit(Runnable effect) {
        runner("onCommit").onCommit(Objects.requireNonNull(effect, "the effect is null"));
    }

    /** Ends the run after this event. */
    public static void stop() {
        runner("stop").stop();
    }

    /** Says that the running process is finished. The run ends after the event in which the last process says so. */
    public static void done() {
        runner("done").done();
    }

    private static Runner runner(String method) {
        Runner runner = Scope.runner();
        if (runner == null) {
            throw new IllegalStateException("Sim." + method + "() can only be called inside an event");
        }
        return runner;
    }
}
