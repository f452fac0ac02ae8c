package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.Row;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.ExitCode;

/** Takes the outcomes of a study as they come, and sums it up. */
public final class ReplicationCollector {
    public static final int INCOMPLETE = 5;

    private static final int FAILURES_SHOWN = 10;
    private static final int REFUSALS_TO_GIVE_UP = 3;

    private final Seeds seeds;
    private final ResultsDestination destination;
    private final Transcript transcript;
    private final PrintStream err;
    private final long startNanos = System.nanoTime();
    private final Map<String, Integer> manners = new TreeMap<>();
    private final NavigableMap<Long, ReplicationOutcome> failures = new TreeMap<>();
    private boolean onlyRefusals = true;

    public ReplicationCollector(Seeds seeds, ResultsDestination destination, PrintStream out, PrintStream err) {
        this.seeds = seeds;
        this.destination = destination;
        this.err = err;
        transcript = new Transcript(seeds.first(), out, err);
    }

    void add(ReplicationOutcome outcome) {
        destination.add(outcome.row(), transcript::remark);
        transcript.add(outcome);
        onlyRefusals &= ReplicationOutcome.refused(outcome.exitCode(), outcome.summary());
        if (outcome.failed()) {
            failures.put(outcome.row().seed(), outcome);
        } else {
            manners.merge(outcome.manner(), 1, Integer::sum);
        }
    }

    void remark(String text) {
        transcript.remark(text);
    }

    /** Whether the command line is at fault, so that no other seed would fare better. */
    boolean hopeless() {
        return onlyRefusals && failures.size() >= Math.min(seeds.count(), REFUSALS_TO_GIVE_UP);
    }

    /** Returns the exit code. The file comes first, as the output may never be read. */
    public int finish() throws IOException, InterruptedException {
        if (hopeless()) {
            destination.release();
            transcript.finish();
            err.println("weft: the study is given up, as the model refuses to start");
            return ExitCode.USAGE;
        }
        boolean saved = destination.finish(transcript::remark);
        transcript.finish();
        List<Row> rows = destination.rows();
        int succeeded = rows.size() - failures.size();
        err.println(String.format(
                Locale.ROOT,
                "weft: %,d of %s succeeded in %.2f s, with %s",
                succeeded,
                RunSummary.count(seeds.count(), "replication"),
                (double) (System.nanoTime() - startNanos) / 1e9,
                seeds));
        manners.forEach((manner, count) -> row("ran", count + " " + manner));
        showFailures();
        showUnfinished(rows);
        row("results", destination.describe());
        ResultLines.estimates(rows).forEach(err::println);
        return succeeded == seeds.count() && saved ? ExitCode.OK : INCOMPLETE;
    }

    private void showFailures() {
        failures.values().stream().limit(FAILURES_SHOWN).forEach(outcome -> {
            row("failed", "seed " + outcome.row().seed() + ": " + outcome.row().failure());
            row("repeat it", outcome.commandLine());
        });
        if (failures.size() > FAILURES_SHOWN) {
            row("failed", (failures.size() - FAILURES_SHOWN) + " more, each named above");
        }
    }

    private void showUnfinished(List<Row> rows) {
        Set<Long> finished = rows.stream().map(Row::seed).collect(Collectors.toSet());
        seeds.stream()
                .filter(seed -> !finished.contains(seed))
                .findFirst()
                .ifPresent(seed -> row("unfinished", (seeds.count() - rows.size()) + ", the first with seed " + seed));
    }

    private void row(String label, String value) {
        err.println(RunSummary.row(label, value));
    }
}
