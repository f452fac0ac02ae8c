package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Times an unwoven and a woven run of one model, and reports their ratio if they give the same result. */
final class SpeedComparison {
    private final TraceRunner traceRunner;
    private final PrintWriter out;

    SpeedComparison(TraceRunner traceRunner, PrintWriter out) {
        this.traceRunner = traceRunner;
        this.out = out;
    }

    /** Returns the exit code. */
    int run(Variant unwoven, StatsWatch unwovenStats, Variant woven, StatsWatch wovenStats)
            throws IOException, InterruptedException {
        Recording expected = traceRunner.time(unwoven);
        if (unwovenStats.read().isEmpty()) {
            expected.errorLines().forEach(this::say);
            throw new UsageException(
                    "nothing to compare: the model ran no Simulation to an end, and ended with exit code "
                            + expected.exitCode());
        }
        sayTime(expected);
        Recording actual = traceRunner.time(woven);
        sayTime(actual);
        List<String> differences = expected.contrast(actual);
        if (!differences.isEmpty()) {
            say("weft: the woven run differs from the unwoven run");
            differences.forEach(this::say);
            say(RunSummary.row("note", "weft verify tells whether the model is repeatable, and names the event"));
            return Verification.DIFFERS;
        }
        say(RunSummary.row("ratio", ratio(expected.wallNanos(), actual.wallNanos())));
        Optional<RunSummary> summary = wovenStats.read();
        summary.ifPresent(totals -> totals.engineLines().forEach(this::say));
        if (actual.exitCode() != 0) {
            actual.errorLines().forEach(this::say);
            say(RunSummary.row("note", "both runs ended with exit code " + actual.exitCode()));
        } else if (actual.output().start().isEmpty() && actual.results().isEmpty()) {
            say(RunSummary.row("note", "the model printed and recorded nothing, so only the exit codes were compared"));
        }
        say("weft: the runs agree");
        return Verification.AGREED;
    }

    /** The speed-up, with its meaning in words. */
    static String ratio(long unwovenNanos, long wovenNanos) {
        String ratio = String.format(Locale.ROOT, "%.2f", (double) unwovenNanos / wovenNanos);
        String verdict = ratio.equals("1.00") ? "as fast" : wovenNanos < unwovenNanos ? "faster" : "slower";
        return ratio + " (the woven run is " + verdict + ")";
    }

    private void sayTime(Recording run) {
        say(RunSummary.row(run.variant().name(), String.format(Locale.ROOT, "%.2f s", run.wallNanos() / 1e9)));
    }

    private void say(String line) {
        out.println(line);
        out.flush();
    }
}
