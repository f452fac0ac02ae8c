package dev.weft.internal.cli;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs child JVMs, one at a time. On Ctrl-C or SIGTERM it asks the child to end, and keeps this JVM alive until it is
 * closed, so that the command can still report.
 */
final class Supervisor implements AutoCloseable {
    /** Longer than the runtime waits for an event that does not end. */
    private static final long CHILD_PATIENCE_SECONDS = 15;

    private static final long REPORT_PATIENCE_SECONDS = 5;

    private final CountDownLatch closed = new CountDownLatch(1);

    // Both guarded by this: the command's thread and the shutdown hook use them.
    private @Nullable Process child;
    private boolean shuttingDown;

    Supervisor() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown, "weft-supervisor"));
    }

    /** Returns the child's exit code. */
    int run(ProcessBuilder jvm) throws IOException, InterruptedException {
        return start(jvm).waitFor();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    /** Whether a signal has come, so that the last child was cut short. */
    synchronized boolean interrupted() {
        return shuttingDown;
    }

    /** Starts a child, which the caller waits for. */
    synchronized Process start(ProcessBuilder jvm) throws IOException {
        if (shuttingDown) {
            throw new Refusal("interrupted");
        }
        child = jvm.start();
        return child;
    }

    private synchronized @Nullable Process lastChild() {
        shuttingDown = true;
        return child;
    }

    private void shutDown() {
        Process process = lastChild();
        try {
            if (process != null) {
                // A terminal signals the child as well, but kill does not. A JVM ignores the second signal.
                process.toHandle().destroy();
                if (!process.waitFor(CHILD_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                    process.destroyForcibly();
                }
            }
            closed.await(REPORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
