package dev.weft.internal.cli.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Runs child JVMs. On Ctrl-C or SIGTERM it asks them to end, and keeps this JVM alive until it is closed, so that the
 * command can still report.
 */
public final class Supervisor implements AutoCloseable {
    /** A process that signal N ends has this exit code plus N. */
    public static final int SIGNALLED = 128;

    /** Longer than the runtime waits for the model's own hooks, and then for an event that does not end. */
    private static final long CHILD_PATIENCE_SECONDS = 45;

    private static final long REPORT_PATIENCE_SECONDS = 5;
    private static final long SIGNAL_PATIENCE_MILLIS = 500;

    private final CountDownLatch signalled = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Guarded by this: the command's thread and the shutdown hook use it. */
    private final List<Process> children = new ArrayList<>();

    public Supervisor() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown, "weft-supervisor"));
    }

    /** Returns the child's exit code. */
    public int run(ProcessBuilder jvm) throws IOException, InterruptedException {
        return start(jvm).waitFor();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    /** Whether a signal has come, so that the running children were cut short. */
    public boolean interrupted() {
        return signalled.getCount() == 0;
    }

    /** Whether the signal for this command ended a child. A terminal signals both, and the child may be quicker. */
    public boolean cutShort(int exitCode) throws InterruptedException {
        return exitCode != 0
                && signalled.await(exitCode > SIGNALLED ? SIGNAL_PATIENCE_MILLIS : 0, TimeUnit.MILLISECONDS);
    }

    /** Starts a child, which the caller waits for. */
    public synchronized Process start(ProcessBuilder jvm) throws IOException {
        if (interrupted()) {
            throw new UsageException("interrupted");
        }
        Process child = jvm.start();
        children.removeIf(earlier -> !earlier.isAlive());
        children.add(child);
        return child;
    }

    private synchronized List<Process> lastChildren() {
        signalled.countDown();
        return List.copyOf(children);
    }

    private void shutDown() {
        List<Process> processes = lastChildren();
        // Found first, because an orphan is no longer anyone's descendant.
        List<ProcessHandle> theirs = processes.stream()
                .filter(Process::isAlive)
                .flatMap(Process::descendants)
                .toList();
        // A terminal signals the children as well, but kill does not. A JVM ignores the second signal.
        processes.forEach(process -> process.toHandle().destroy());
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(CHILD_PATIENCE_SECONDS);
        try {
            for (Process process : processes) {
                if (!process.waitFor(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    process.destroyForcibly();
                }
            }
            theirs.forEach(ProcessHandle::destroy);
            closed.await(REPORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
