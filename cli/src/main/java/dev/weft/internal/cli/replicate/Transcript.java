package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.table.RunKey;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Passes on what each replication printed, whole and in the order in which they were planned. It has a thread of its own, so
 * that a slow reader such as a pager holds up neither the runs nor their rows.
 */
final class Transcript {
    private final boolean namesSilentRuns;
    private final PrintStream out;
    private final PrintStream err;
    private final ExecutorService printer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "weft-transcript");
        thread.setDaemon(true);
        return thread;
    });
    private final Queue<RunKey> unprinted = new ArrayDeque<>();
    private final Map<RunKey, ReplicationOutcome> early = new HashMap<>();

    Transcript(boolean namesSilentRuns, PrintStream out, PrintStream err) {
        this.namesSilentRuns = namesSilentRuns;
        this.out = out;
        this.err = err;
    }

    void expect(List<RunKey> runs) {
        unprinted.addAll(runs);
    }

    void add(ReplicationOutcome outcome) {
        early.put(outcome.row().key(), outcome);
        while (early.containsKey(unprinted.peek())) {
            enqueue(Objects.requireNonNull(early.remove(unprinted.remove())));
        }
    }

    /** Says something between two replications' output. */
    void remark(String text) {
        printer.execute(() -> err.println("weft: " + text));
    }

    /** Prints also those that wait for a run which never finished. */
    void finish() throws InterruptedException {
        unprinted.stream().map(early::get).filter(Objects::nonNull).forEach(this::enqueue);
        printer.shutdown();
        printer.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    }

    private void enqueue(ReplicationOutcome outcome) {
        printer.execute(() -> print(outcome));
    }

    private void print(ReplicationOutcome outcome) {
        String run = "weft: " + outcome.row().key();
        try (TemporaryFolder temporary = outcome.temporary()) {
            Path output = temporary.file(ReplicationOutcome.OUTPUT);
            Path errors = temporary.file(ReplicationOutcome.ERRORS);
            if (outcome.failed()) {
                err.println(run + " failed: " + outcome.row().failure());
            } else if (namesSilentRuns || Files.size(output) + Files.size(errors) > 0) {
                err.println(String.format(Locale.ROOT, "%s took %.2f s %s", run, outcome.seconds(), outcome.manner()));
            }
            Files.copy(output, out);
            out.flush();
            Files.copy(errors, err);
            err.flush();
        } catch (IOException unreadable) {
            err.println(run + ": cannot read what it printed: " + unreadable);
        }
    }
}
