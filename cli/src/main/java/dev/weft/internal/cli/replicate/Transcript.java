package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.TemporaryFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Passes on what each replication printed, whole and in the order of seeds. It has a thread of its own, so that a slow
 * reader such as a pager holds up neither the runs nor their rows.
 */
final class Transcript {
    private final PrintStream out;
    private final PrintStream err;
    private final ExecutorService printer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "weft-transcript");
        thread.setDaemon(true);
        return thread;
    });
    private final NavigableMap<Long, ReplicationOutcome> early = new TreeMap<>();
    private long nextSeed;

    Transcript(long firstSeed, PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
        nextSeed = firstSeed;
    }

    void add(ReplicationOutcome outcome) {
        early.put(outcome.row().seed(), outcome);
        for (ReplicationOutcome due = early.remove(nextSeed); due != null; due = early.remove(++nextSeed)) {
            enqueue(due);
        }
    }

    /** Says something between two replications' output. */
    void remark(String text) {
        printer.execute(() -> err.println("weft: " + text));
    }

    /** Prints also those that wait for a seed which never finished. */
    void finish() throws InterruptedException {
        early.values().forEach(this::enqueue);
        printer.shutdown();
        printer.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    }

    private void enqueue(ReplicationOutcome outcome) {
        printer.execute(() -> print(outcome));
    }

    private void print(ReplicationOutcome outcome) {
        String seed = "weft: seed " + outcome.row().seed();
        err.println(
                outcome.failed()
                        ? seed + " failed: " + outcome.row().failure()
                        : String.format(Locale.ROOT, "%s took %.2f s %s", seed, outcome.seconds(), outcome.manner()));
        try (TemporaryFolder temporary = outcome.temporary()) {
            Files.copy(temporary.file(ReplicationOutcome.OUTPUT), out);
            out.flush();
            Files.copy(temporary.file(ReplicationOutcome.ERRORS), err);
            err.flush();
        } catch (IOException unreadable) {
            err.println(seed + ": cannot read what it printed: " + unreadable);
        }
    }
}
