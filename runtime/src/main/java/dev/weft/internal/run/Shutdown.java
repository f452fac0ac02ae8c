package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** On Ctrl-C or {@code System.exit}, lets each run print what it has committed and write its totals. */
final class Shutdown {
    private static final long PATIENCE_MILLIS = 5000;
    private static final long POLL_MILLIS = 5;

    /** How long a run goes on while a hook of the model's, which may have asked it to stop, waits for it. */
    private static final long HOOKS_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final Map<SimulationDriver, ActiveRun> RUNS = new ConcurrentHashMap<>();

    private record ActiveRun(Thread thread, ModelHooks hooks) {}

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::endRuns, "weft-shutdown"));
        } catch (IllegalStateException alreadyShuttingDown) {
            // The JVM waits for the hook that runs this simulation.
        }
    }

    private Shutdown() {}

    static void watch(SimulationDriver driver) {
        RUNS.put(driver, new ActiveRun(Thread.currentThread(), new ModelHooks()));
    }

    static void forget(SimulationDriver driver) {
        RUNS.remove(driver);
    }

    /** Holds a run that the shutdown ended: returning would let the model report half a run as a whole one. */
    static void awaitHalt() {
        for (long waited = 0; waited < PATIENCE_MILLIS; waited += POLL_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        // Some other hook is waiting for this thread.
        throw new CancellationException("the JVM is shutting down");
    }

    private static void endRuns() {
        for (long startNanos = System.nanoTime();
                System.nanoTime() - startNanos < HOOKS_NANOS && isModelEndingRun(); ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4 * POLL_MILLIS));
        }
        RUNS.keySet().forEach(driver -> driver.simulation().shuttingDown = true);
        RUNS.forEach((driver, run) -> {
            for (long waited = 0; RUNS.containsKey(driver); waited += POLL_MILLIS) {
                if (waited >= PATIENCE_MILLIS || isExiting(run.thread)) {
                    driver.report(Ending.SHUTDOWN);
                    return;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        });
    }

    private static boolean isModelEndingRun() {
        return RUNS.values().stream().anyMatch(run -> run.hooks.areRunning() && !isExiting(run.thread));
    }

    /** Whether the thread's event called {@code System.exit}. Such an event runs alone, after all earlier output. */
    private static boolean isExiting(Thread thread) {
        for (StackTraceElement frame : thread.getStackTrace()) {
            if (frame.getClassName().equals("java.lang.Runtime")
                    && frame.getMethodName().equals("exit")) {
                return true;
            }
        }
        return false;
    }
}
