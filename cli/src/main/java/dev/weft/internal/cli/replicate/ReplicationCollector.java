package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.StudyEstimates;
import java.io.IOException;
import java.io.PrintStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.ExitCode;

/** Takes the outcomes of a study as they come, and sums it up. */
public final class ReplicationCollector {
    public static final int INCOMPLETE = 5;

    private static final int FAILURES_SHOWN = 10;
    private static final int REFUSALS_TO_GIVE_UP = 3;

    private final ResultsDestination destination;
    private final boolean sweep;
    private final Transcript transcript;
    private final PrintStream err;
    private final long startNanos = System.nanoTime();
    private final SweepProgress progress = new SweepProgress();
    private final IndependenceCheck independence = new IndependenceCheck();
    private final Map<String, Integer> manners = new TreeMap<>();
    private final NavigableMap<RunKey, ReplicationOutcome> failures = new TreeMap<>();
    private final Set<RunKey> unfinished = new LinkedHashSet<>();

    /** The successful rows that the file had at the start. */
    private final long kept;

    private int planned;
    private boolean onlyRefusals;

    public ReplicationCollector(ResultsDestination destination, PrintStream out, PrintStream err) {
        this.destination = destination;
        this.err = err;
        sweep = destination.isSweep();
        transcript = new Transcript(!sweep, out, err);
        kept = destination.rows().stream().filter(Row::succeeded).count();
        onlyRefusals = kept == 0;
    }

    void expect(List<RunKey> runs) {
        planned += runs.size();
        unfinished.addAll(runs);
        transcript.expect(runs);
    }

    void add(ReplicationOutcome outcome) {
        destination.add(outcome.row(), transcript::remark);
        unfinished.remove(outcome.row().key());
        transcript.add(outcome);
        independence.add(outcome, transcript::remark);
        onlyRefusals &= ReplicationOutcome.refused(outcome.exitCode(), outcome.summary());
        if (outcome.failed()) {
            failures.put(outcome.row().key(), outcome);
        } else {
            manners.merge(outcome.manner(), 1, Integer::sum);
        }
        if (sweep) {
            progress.after(planned - unfinished.size(), failures.size(), planned, seconds())
                    .ifPresent(transcript::remark);
        }
    }

    public void remark(String text) {
        transcript.remark(text);
    }

    /** Whether the command line is at fault, so that no other seed would fare better. */
    boolean hopeless() {
        return onlyRefusals && planned > 0 && failures.size() >= Math.min(planned, REFUSALS_TO_GIVE_UP);
    }

    /** Whether every run that was planned has ended, and more could follow. */
    public boolean canGoOn() {
        return unfinished.isEmpty() && !hopeless();
    }

    /** What would make a reader trust the figures more than they deserve. */
    public List<String> cautions(StudyEstimates estimates) {
        return Stream.concat(
                        independence.cautions(!estimates.parameters().isEmpty()).stream(),
                        estimates.cautions().stream())
                .toList();
    }

    /**
     * Returns the exit code. The file comes first, as the output may never be read.
     *
     * @param extent as in "seeds 1 to 5"
     */
    public int finish(String extent) throws IOException, InterruptedException {
        if (hopeless()) {
            destination.release();
            transcript.finish();
            err.println("weft: the study is given up, as the model refuses to start");
            return ExitCode.USAGE;
        }
        boolean saved = destination.finish(transcript::remark);
        transcript.finish();
        int succeeded = planned - unfinished.size() - failures.size();
        err.println(String.format(
                Locale.ROOT,
                "weft: %,d of %s succeeded in %.2f s, with %s",
                succeeded,
                RunSummary.count(planned, sweep ? "run" : "replication"),
                seconds(),
                extent));
        if (kept > 0) {
            row("kept", RunSummary.count(kept, "row") + " that the file had");
        }
        manners.forEach((manner, count) -> row("ran", count + " " + manner));
        showFailures();
        if (!unfinished.isEmpty()) {
            row(
                    "unfinished",
                    unfinished.size() + ", the first with "
                            + unfinished.iterator().next());
        }
        row("results", destination.describe());
        StudyEstimates estimates = new StudyEstimates(destination.rows());
        ResultLines.estimates(estimates).forEach(err::println);
        cautions(estimates).forEach(caution -> err.println("weft: " + caution));
        return succeeded == planned && saved ? ExitCode.OK : INCOMPLETE;
    }

    private void showFailures() {
        failures.values().stream().limit(FAILURES_SHOWN).forEach(outcome -> {
            row("failed", outcome.row().key() + ": " + outcome.row().failure());
            row("repeat it", outcome.commandLine());
        });
        if (failures.size() > FAILURES_SHOWN) {
            row("failed", (failures.size() - FAILURES_SHOWN) + " more, each named above");
        }
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }

    private void row(String label, String value) {
        err.println(RunSummary.row(label, value));
    }
}
