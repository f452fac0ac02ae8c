package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.estimate.SpeedEstimate;
import dev.weft.internal.stats.NumberText;
import java.util.ArrayList;
import java.util.List;

/** Draws an estimate. The page has no script. */
public final class EstimatePage {
    private EstimatePage() {}

    /** Returns a document that needs no other file. */
    public static String of(SpeedEstimate estimate) {
        boolean ran = estimate.events() > 0;
        return Html.of(
                        ReportPage.resource("estimate.html"),
                        Html.of(ReportPage.resource("page.css")),
                        estimate.verdict(),
                        ran
                                ? Html.of("The work is {}. Tracking: {}.", estimate.work(), estimate.tracking())
                                : Html.EMPTY,
                        ran ? speedUps(estimate) : Html.EMPTY,
                        ran ? criticalPath(estimate) : Html.EMPTY,
                        ran ? lines(estimate) : Html.EMPTY,
                        ran ? limits(estimate) : Html.EMPTY)
                .toString();
    }

    private static Html bar(String label, String style, double share, String value) {
        return Html.of(
                "<li class=\"{}\"><span>{}</span><div><i style=\"width:{}\"></i></div><b>{}</b></li>\n",
                style,
                label,
                NumberText.percent(Math.min(1, share)),
                value);
    }

    private static Html bars(List<Html> bars) {
        return Html.of("<ul class=\"bars\">{}</ul>", Html.join("", bars));
    }

    private static Html speedUps(SpeedEstimate estimate) {
        double most = Math.max(
                1,
                estimate.speedUps().stream()
                        .mapToDouble(SpeedEstimate.SpeedUp::ratio)
                        .max()
                        .orElseThrow());
        List<Html> bars = new ArrayList<>(List.of(bar("unwoven", "sequential", 1 / most, SpeedEstimate.ratio(1))));
        List<String> wholeRuns = new ArrayList<>();
        for (SpeedEstimate.SpeedUp speedUp : estimate.speedUps()) {
            String label = speedUp.cores() + " cores" + (speedUp.oneThread() ? ", on one thread" : "");
            bars.add(bar(
                    label,
                    speedUp.oneThread() ? "alone" : "useful",
                    speedUp.ratio() / most,
                    SpeedEstimate.ratio(speedUp.ratio())));
            wholeRuns.add(SpeedEstimate.ratio(speedUp.wholeRun()) + " on " + speedUp.cores());
        }
        return Html.of(
                "<p class=\"hint\">Once the code is compiled. Over a whole run of this length, expect {} cores.</p>{}",
                String.join(", ", wholeRuns),
                bars(bars));
    }

    private static Html criticalPath(SpeedEstimate estimate) {
        return Html.of(
                "<p class=\"hint\">The longest chain of events that depend on each other takes {}.</p>{}",
                estimate.criticalPath(),
                bars(List.of(
                        bar("all events", "sequential", 1, NumberText.duration(estimate.workNanos())),
                        bar(
                                "critical path",
                                "meeting",
                                estimate.criticalPathNanos() / estimate.workNanos(),
                                NumberText.duration(estimate.criticalPathNanos())))));
    }

    private static Html lines(SpeedEstimate estimate) {
        List<Html> rows = new ArrayList<>();
        for (SpeedEstimate.Line line : estimate.dearest()) {
            rows.add(Tables.row(
                    Html.of("An event {}<br>{}", line.cause(), Html.code(line.where())), Tables.bar(line.share())));
        }
        return rows.isEmpty()
                ? Tables.empty(estimate.noLine())
                : Tables.table(rows, "Cause and line", "Share of " + estimate.mostCores() + " cores' time");
    }

    private static Html limits(SpeedEstimate estimate) {
        List<Html> rows = new ArrayList<>();
        for (SpeedEstimate.Limit limit : estimate.limits()) {
            rows.add(Tables.row(limit.step(), Tables.bar(limit.share()), SpeedEstimate.ratio(limit.speedUp())));
        }
        return Tables.table(rows, "Step", "Share of the work", "Allows on " + estimate.mostCores() + " cores");
    }
}
