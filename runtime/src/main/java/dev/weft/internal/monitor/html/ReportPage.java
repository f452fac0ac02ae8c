package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.NumberText;
import dev.weft.internal.stats.OneThreadShare;
import dev.weft.internal.stats.ProgressSnapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Fills in the page. All words are in its markup, and its script only draws the charts. */
public final class ReportPage {
    private static final int MOST_NOTES = 20;

    /** A run that is over sooner spends much of its time in code that is not compiled yet. */
    private static final long SHORT_RUN_NANOS = 1_000_000_000;

    private final ReportData data;
    private final ProfileSnapshot measured;
    private final Diagnosis diagnosis;

    private ReportPage(ReportData data) {
        this.data = data;
        measured = data.measured();
        diagnosis = new Diagnosis(data);
    }

    /** Returns a document that needs no other file. */
    public static String of(ReportData data) {
        return new ReportPage(data).html().toString();
    }

    private Html html() {
        return Html.of(
                resource("page.html"),
                Html.of(resource("uplot/uPlot.min.css") + resource("page.css")),
                headline(),
                summary(),
                split(),
                findings(),
                Tables.oneThread(data.oneThread()),
                figures(),
                Charts.of(measured),
                Tables.busiest(measured),
                Tables.meetings(measured),
                Tables.lines(diagnosis),
                notes(),
                Html.of("/*\n" + resource("uplot/LICENSE") + "*/\n" + resource("uplot/uPlot.iife.min.js")),
                Html.of(resource("page.js")));
    }

    private Html headline() {
        if (measured.totals().committed() == 0) {
            return Html.of("No event ran");
        }
        double share = diagnosis.usefulNanos / diagnosis.budget.totalNanos;
        long tenths = Math.round(10 * share * measured.cores());
        return Html.of(
                "{}.{} of {} did useful work ({})",
                tenths / 10,
                tenths % 10,
                NumberText.count(measured.cores(), "core"),
                NumberText.percent(share));
    }

    private Html summary() {
        int workers = measured.workers().size();
        String caveat = workers > measured.cores()
                ? " There were more workers than cores, so the shares of time are rough."
                : workers > 0 && measured.wallNanos() < SHORT_RUN_NANOS
                        ? " In so short a time the JVM is still compiling, so a longer run may look different."
                        : "";
        return Html.of(
                "{} ran {} in {}, {}, up to time {}. The {} ended: {}.{}{}",
                NumberText.count(measured.population(), "process"),
                NumberText.count(measured.totals().committed(), "event"),
                NumberText.duration(measured.wallNanos()),
                workers == 0 ? "on the sequential engine" : "with " + NumberText.count(workers, "worker"),
                NumberText.rounded(data.endTime(), 10),
                measured.runs() == 1 ? "run" : "last of " + NumberText.count(measured.runs(), "run"),
                data.ended(),
                oneThread(),
                caveat);
    }

    private Html oneThread() {
        OneThreadShare oneThread = data.oneThread();
        return oneThread.parts().isEmpty()
                ? Html.EMPTY
                : Html.of(
                        " <b>{} of the events ran on one thread</b>, {}because {}.",
                        NumberText.percent(oneThread.share()),
                        oneThread.parts().size() > 1 ? "most often " : "",
                        oneThread.parts().get(0).reason().description);
    }

    private Html split() {
        List<Html> parts = new ArrayList<>();
        List<Html> keys = new ArrayList<>();
        addPart("useful", "Useful work", diagnosis.usefulNanos, parts, keys);
        for (Loss loss : Loss.values()) {
            addPart(loss.style(), loss.label, diagnosis.lostNanos.of(loss), parts, keys);
        }
        return measured.totals().committed() == 0
                ? Html.EMPTY
                : Html.of(
                        "<div class=\"split\">{}</div><ul class=\"keys\">{}</ul>",
                        Html.join("", parts),
                        Html.join("", keys));
    }

    private void addPart(String style, String label, double nanos, List<Html> parts, List<Html> keys) {
        double share = Math.min(1, nanos / diagnosis.budget.totalNanos);
        if (share >= 0.002) {
            parts.add(Html.of(
                    "<i class=\"{}\" style=\"flex-grow:{}\" title=\"{}\"></i>",
                    style,
                    Math.round(1000 * share),
                    label));
            keys.add(Html.of("<li class=\"{}\">{} <b>{}</b></li>", style, label, NumberText.percent(share)));
        }
    }

    private Html findings() {
        List<Html> items = new ArrayList<>();
        for (Finding finding : diagnosis.findings) {
            items.add(finding.html(diagnosis.budget.totalNanos));
        }
        if (measured.totals().committed() == 0) {
            return Html.of(
                    "<p class=\"empty\">Add processes before the run, and give <code>runUntil</code> a time after 0.</p>");
        }
        return items.isEmpty()
                ? Html.of("<p class=\"empty\">No cause cost as much as 1% of the cores' time.</p>")
                : Html.of("<ol class=\"findings\">\n{}</ol>", Html.join("", items));
    }

    private Html figures() {
        ProgressSnapshot totals = measured.totals();
        String figure = "<li><b>{}</b>{}</li>";
        double executed = (double) totals.committed() + totals.undone();
        return Html.join(
                "",
                List.of(
                        Html.of(
                                figure,
                                NumberText.brief(totals.committed() * 1e9 / Math.max(1, measured.wallNanos())),
                                "events a second"),
                        Html.of(
                                figure,
                                NumberText.percent(executed == 0 ? 1 : totals.committed() / executed),
                                "efficiency"),
                        Html.of(figure, NumberText.count(totals.undone()), "events undone"),
                        Html.of(figure, NumberText.count(data.totals().get(Counter.ROLLBACKS)), "rollbacks"),
                        Html.of(figure, NumberText.count(data.totals().get(Counter.RENDEZVOUS)), "rendezvous"),
                        Html.of(figure, NumberText.percent(data.oneThread().share()), "of events on one thread")));
    }

    private Html notes() {
        List<Html> items = new ArrayList<>();
        for (String note : data.notes().subList(0, Math.min(data.notes().size(), MOST_NOTES))) {
            items.add(Html.of("<li>{}</li>", note));
        }
        return items.isEmpty()
                ? Html.EMPTY
                : Html.of("<h2>What Weft printed</h2><ul class=\"notes\">{}</ul>", Html.join("", items));
    }

    static String resource(String name) {
        try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
