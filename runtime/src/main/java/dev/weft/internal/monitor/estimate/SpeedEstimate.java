package dev.weft.internal.monitor.estimate;

import dev.weft.internal.stats.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The answer to whether more cores would help.
 *
 * @param events those that were tracked, whose time is {@code workNanos}
 * @param trackingFactor how many times as long an event takes on a worker as without barriers, or NaN if the run was too short to tell
 * @param lines the dependences, the dearest first
 */
public record SpeedEstimate(
        int processes,
        long events,
        double workNanos,
        double criticalPathNanos,
        double trackingFactor,
        List<SpeedUp> speedUps,
        List<Line> lines,
        List<Limit> limits) {
    private static final int MOST_LINES = 8;
    private static final double LEAST_SHARE = 0.005;

    /** A forecast against the unwoven run, for compiled code and for the whole of this run. With {@code oneThread} the workers would lose, and {@code engine=auto} would not use them. */
    public record SpeedUp(int cores, double ratio, double wholeRun, boolean oneThread) {}

    /** A dependence, with the share of the widest machine's time that is spent waiting for it. */
    public record Line(String cause, String where, double share) {}

    /** A step that one thread takes, its share of the work, and the speed-up on the widest machine if nothing else cost time. */
    public record Limit(String step, double share, double speedUp) {}

    public int mostCores() {
        return speedUps.get(speedUps.size() - 1).cores;
    }

    /** Returns the lines that matter. */
    public List<Line> dearest() {
        return lines.stream()
                .filter(line -> line.share >= LEAST_SHARE)
                .limit(MOST_LINES)
                .toList();
    }

    public String verdict() {
        if (events == 0) {
            return "No event ran";
        }
        SpeedUp first = speedUps.get(0);
        SpeedUp last = speedUps.get(speedUps.size() - 1);
        if (last.ratio < 1.2) {
            return "More cores would not help this model as it is";
        } else if (first.oneThread) {
            return "More cores would help, though " + first.cores + " would not: about " + ratio(last.ratio)
                    + " times on " + last.cores;
        }
        return "More cores would help: about " + ratio(first.ratio) + " times on " + first.cores + ", and "
                + ratio(last.ratio) + " on " + last.cores;
    }

    public String work() {
        return NumberText.duration(workNanos) + " in " + NumberText.count(events, "tracked event") + " of "
                + NumberText.count(processes, "process");
    }

    public String criticalPath() {
        return NumberText.duration(criticalPathNanos) + ", so on average " + ratio(workNanos / criticalPathNanos)
                + " events could run at once";
    }

    public String tracking() {
        return Double.isNaN(trackingFactor)
                ? "the run was too short to measure its cost, so the forecasts are rough: let it run for 10 s or more"
                : "an event takes " + ratio(trackingFactor) + " times as long on a worker as without barriers";
    }

    /** Words the line to show if {@link #dearest} is empty. */
    public String noLine() {
        return processes < mostCores()
                ? "No line stands out. The events of one process run in turn, so "
                        + NumberText.count(processes, "process") + " can use no more cores than that."
                : "No line stands out.";
    }

    public static String ratio(double value) {
        return value >= 100
                ? NumberText.count(Math.round(value))
                : String.format(Locale.ROOT, value < 10 ? "%.2f" : "%.1f", value);
    }

    /** Returns the answer as the command prints it. */
    public String text() {
        List<String> out = new ArrayList<>(List.of(verdict() + "."));
        if (events > 0) {
            out.add("  work           " + work());
            out.add("  critical path  " + criticalPath());
            out.add("  tracking       " + tracking());
            out.add(
                    "Forecast speed-up over the unwoven run, once the code is compiled, and over a whole run of this length:");
            for (SpeedUp speedUp : speedUps) {
                out.add(columns(
                        "%4d cores  %5s  %5s%s",
                        speedUp.cores,
                        ratio(speedUp.ratio),
                        ratio(speedUp.wholeRun),
                        speedUp.oneThread ? "  (one thread is faster)" : ""));
            }
            out.add("The dependences that " + mostCores() + " cores would wait for most, as a share of their time:");
            for (Line line : dearest()) {
                out.add(columns("%7s  %s: an event %s", NumberText.percent(line.share), line.where, line.cause));
            }
            if (dearest().isEmpty()) {
                out.add("  " + noLine());
            }
            out.add("The serial steps, with their share of the work and the speed-up that each allows on " + mostCores()
                    + " cores:");
            for (Limit limit : limits) {
                out.add(columns("  %-19s %6s  %5s", limit.step, NumberText.percent(limit.share), ratio(limit.speedUp)));
            }
        }
        return String.join("\n", out) + "\n";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String columns(String format, Object... cells) {
        // A class file can name a class or a source file anything.
        return String.format(Locale.ROOT, format, cells).replaceAll("\\p{Cntrl}", "?");
    }
}
