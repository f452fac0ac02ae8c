package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ChartPoint;
import dev.weft.internal.monitor.profile.ProfileSnapshot;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleBiFunction;

/** The charts over wall time. Each is a figure whose attribute holds its numbers, which the page's script draws. */
final class Charts {
    /** More workers are summed up, as their lines could not be told apart. */
    private static final int MOST_LINES = 8;

    private static final double MEBIBYTE = 1 << 20;

    private final List<ChartPoint> moments;
    private final List<Html> figures = new ArrayList<>();

    /** A value from the moment before and the present one, or NaN for a gap. */
    private interface Measure extends ToDoubleBiFunction<ChartPoint, ChartPoint> {}

    private Charts(List<ChartPoint> moments) {
        this.moments = moments;
    }

    static Html of(ProfileSnapshot measured) {
        Charts charts = new Charts(measured.moments());
        charts.addAll(measured);
        StringJoiner seconds = new StringJoiner(",", "[", "]");
        for (ChartPoint moment : measured.moments()) {
            seconds.add(Double.toString(moment.wallNanos() / 1e9));
        }
        return Html.of(
                "<div class=\"charts\" data-seconds=\"{}\">\n{}</div>",
                Html.of(seconds.toString()),
                Html.join("", charts.figures));
    }

    private void addAll(ProfileSnapshot measured) {
        add(
                "Simulated time (GVT)",
                "",
                List.of(level("time", (before, now) -> now.reading().time())));
        add(
                "Events a second",
                "",
                List.of(
                        rate(
                                "committed",
                                (before, now) -> 1e9
                                        * perNano(
                                                now.reading().committed()
                                                        - before.reading().committed(),
                                                before,
                                                now)),
                        rate(
                                "undone",
                                (before, now) -> 1e9
                                        * perNano(
                                                now.reading().undone()
                                                        - before.reading().undone(),
                                                before,
                                                now))));
        add("Load per worker", "%", loads(measured.workers().size()));
        add(
                "Memory",
                " MiB",
                List.of(
                        level("heap in use", (before, now) -> now.usedBytes() / MEBIBYTE),
                        level("heap size", (before, now) -> now.heapBytes() / MEBIBYTE)));
        if (saved(moments.get(0), measured.last()) > 0) {
            add(
                    "Saving modes, as a share of events",
                    "%",
                    List.of(
                            rate(
                                    "incremental",
                                    (before, now) -> 100
                                            * (now.incrementalEvents() - before.incrementalEvents())
                                            / saved(before, now)),
                            rate(
                                    "full",
                                    (before, now) ->
                                            100 * (now.fullEvents() - before.fullEvents()) / saved(before, now))));
            add(
                    "Checkpoint interval, in events",
                    "",
                    List.of(rate(
                            "mean", (before, now) -> (now.intervals() - before.intervals()) / saved(before, now))));
        } else {
            empty("Saving modes and intervals", "Hardly any event ran on a worker, so there was no state to save.");
        }
        boolean grouped = false;
        for (ChartPoint moment : moments) {
            grouped |= moment.reading().groups() > 0;
        }
        if (grouped) {
            add(
                    "Groups",
                    "",
                    List.of(
                            level("groups", (before, now) -> now.reading().groups()),
                            level(
                                    "processes in them",
                                    (before, now) -> now.reading().grouped())));
        } else {
            empty(
                    "Groups",
                    "No group formed. A group is a set of processes that meet each other and hardly any other.");
        }
        add(
                "Pending events",
                "",
                List.of(level("pending", (before, now) -> now.reading().pending())));
    }

    private List<Html> loads(int workers) {
        List<Html> lines = new ArrayList<>();
        if (workers > MOST_LINES) {
            lines.add(rate("busiest", (before, now) -> spread(before, now).getMax()));
            lines.add(rate("mean", (before, now) -> spread(before, now).getAverage()));
            lines.add(rate("least busy", (before, now) -> spread(before, now).getMin()));
        } else {
            for (int i = 0; i < workers; i++) {
                int worker = i;
                lines.add(rate(
                        "worker " + worker, (before, now) -> load(now.busyNanosSince(before, worker), before, now)));
            }
        }
        lines.add(rate("one at a time", (before, now) -> load(now.aloneNanos() - before.aloneNanos(), before, now)));
        return lines;
    }

    private static DoubleSummaryStatistics spread(ChartPoint before, ChartPoint now) {
        DoubleSummaryStatistics loads = new DoubleSummaryStatistics();
        for (int worker = 0; worker < now.busyNanos().length; worker++) {
            loads.accept(load(now.busyNanosSince(before, worker), before, now));
        }
        return loads;
    }

    private static double load(long nanos, ChartPoint before, ChartPoint now) {
        return Math.min(100, 100 * perNano(nanos, before, now));
    }

    private static double perNano(long amount, ChartPoint before, ChartPoint now) {
        return (double) Math.max(0, amount) / (now.wallNanos() - before.wallNanos());
    }

    private static double saved(ChartPoint before, ChartPoint now) {
        return (double) (now.incrementalEvents() + now.fullEvents() - before.incrementalEvents() - before.fullEvents());
    }

    private Html level(String label, Measure measure) {
        return line(label, measure, 0);
    }

    /** The start has no rate of its own, and takes that of the first step. */
    private Html rate(String label, Measure measure) {
        return line(label, measure, 1);
    }

    private Html line(String label, Measure measure, int first) {
        StringJoiner values = new StringJoiner(",", "[", "]");
        for (int i = 0; i < moments.size(); i++) {
            int now = Math.max(first, i);
            double value = measure.applyAsDouble(moments.get(Math.max(0, now - 1)), moments.get(now));
            values.add(Float.isFinite((float) value) ? Float.toString((float) value) : "null");
        }
        return Html.of("<data title=\"{}\" value=\"{}\"></data>", label, Html.of(values.toString()));
    }

    private void add(String title, String unit, List<Html> lines) {
        figures.add(Html.of(
                "<figure data-unit=\"{}\"><figcaption>{}</figcaption>{}</figure>\n",
                unit,
                title,
                Html.join("", lines)));
    }

    private void empty(String title, String reason) {
        figures.add(Html.of("<figure><figcaption>{}</figcaption><p class=\"empty\">{}</p></figure>\n", title, reason));
    }
}
