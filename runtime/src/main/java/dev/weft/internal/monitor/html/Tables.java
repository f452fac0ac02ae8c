package dev.weft.internal.monitor.html;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.monitor.profile.ActionProfile;
import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.monitor.profile.Samples;
import dev.weft.internal.monitor.profile.WeightedCounts;
import dev.weft.internal.stats.NumberText;
import dev.weft.internal.stats.OneThreadShare;
import java.util.ArrayList;
import java.util.List;

/** The page's tables. Each has a fixed number of rows at most, whatever the size of the model. */
final class Tables {
    private static final int ROWS = 10;

    private Tables() {}

    static Html oneThread(OneThreadShare oneThread) {
        List<Html> rows = new ArrayList<>();
        for (OneThreadShare.ReasonShare part : oneThread.parts()) {
            rows.add(row(
                    part.reason().description, NumberText.count(part.events()), bar(oneThread.shareOf(part.events()))));
        }
        return rows.isEmpty()
                ? empty("No event was confined to one thread.")
                : table(rows, "Because", "Events", "Share of committed events");
    }

    static Html busiest(ProfileSnapshot measured) {
        WeightedCounts<Class<?>> classes = new WeightedCounts<>();
        for (Samples samples : List.of(measured.speculative(), measured.alone())) {
            for (ActionProfile action : samples.actions.values()) {
                classes.addAll(action.nanos);
            }
        }
        if (classes.total() == 0) {
            return empty("No event was timed.");
        }
        List<Html> byClass = new ArrayList<>();
        for (Class<?> type : classes.top(ROWS)) {
            byClass.add(row(Html.code(type.getName()), bar(classes.of(type) / classes.total())));
        }
        List<Html> byProcess = new ArrayList<>();
        for (ProcessControlBlock process : measured.busiest(ROWS)) {
            double nanos = measured.processNanos()[process.id];
            double events = measured.processEvents()[process.id];
            byProcess.add(row(
                    name(process),
                    NumberText.brief(events),
                    NumberText.duration(nanos / events),
                    bar(measured.shareOf(process))));
        }
        return Html.of(
                "<p class=\"hint\">Estimated from {}, so small differences are chance. Undone events count too.</p>"
                        + "<div class=\"pair\">{}{}</div>",
                NumberText.count(measured.speculative().timedEvents + measured.alone().timedEvents, "timed event"),
                table(byProcess, "Process", "Events", "Each", "Share of event time"),
                table(byClass, "Class", "Share of event time"));
    }

    static Html meetings(ProfileSnapshot measured) {
        WeightedCounts<Long> pairs = measured.speculative().pairs;
        if (pairs.heaviest() == null) {
            return empty(
                    measured.workers().isEmpty()
                            ? "Only workers notice when one process reaches into another, and none ran."
                            : "No event on a worker reached into another process.");
        }
        List<Html> byPair = new ArrayList<>();
        for (long pair : pairs.top(ROWS)) {
            ProcessControlBlock first = measured.processes().get((int) (pair >>> Integer.SIZE));
            ProcessControlBlock second = measured.processes().get((int) pair);
            byPair.add(row(
                    Html.of("{} and {}", name(first), name(second)),
                    NumberText.brief(pairs.of(pair)),
                    bar(pairs.of(pair) / pairs.total())));
        }
        WeightedCounts<List<Class<?>>> classes = measured.speculative().classPairs;
        List<Html> byClass = new ArrayList<>();
        for (List<Class<?>> pair : classes.top(ROWS)) {
            byClass.add(row(
                    Html.of("{} into {}", shortName(pair.get(0)), shortName(pair.get(1))),
                    bar(classes.of(pair) / classes.total())));
        }
        return Html.of(
                "<p class=\"hint\">Two processes meet when an event of one uses an object of the other. Estimated from samples.{}</p>"
                        + "<div class=\"pair\">{}{}</div>",
                pairs.of(pairs.top(1).get(0)) < pairs.total() / 100
                        ? " No pair stands out, so this order is largely chance."
                        : "",
                table(byPair, "Processes", "RendezvousLog", "Share"),
                table(byClass, "Which class reaches into which", "Share"));
    }

    static Html lines(Diagnosis diagnosis) {
        List<Html> rows = new ArrayList<>();
        for (Finding finding : diagnosis.all) {
            double share = Math.min(1, finding.lostNanos / diagnosis.budget.totalNanos);
            // Every event saves something, so that is only worth a row when it shows.
            boolean trifle = finding.kind == Loss.SAVING && share < 0.005;
            if (finding.line != null && !trifle && rows.size() < 2 * ROWS) {
                rows.add(row(Html.of("{}<br>{}", finding.title, Html.code(finding.line)), bar(share)));
            }
        }
        return rows.isEmpty()
                ? empty("No line of the model was seen to hold the workers up.")
                : table(rows, "Cause and line", "Share of the cores' time");
    }

    /** It calls no method of the model, whose {@code toString} could do anything. */
    private static Html name(ProcessControlBlock process) {
        return Html.of("{}&nbsp;{}", shortName(process.process.getClass()), process.label());
    }

    private static Html shortName(Class<?> type) {
        String name = type.getName();
        return Html.of("<code title=\"{}\">{}</code>", name, name.substring(name.lastIndexOf('.') + 1));
    }

    static Html bar(double share) {
        return Html.of(
                "{}<span class=\"meter\"><i style=\"width:{}\"></i></span>",
                NumberText.percent(share),
                NumberText.percent(share));
    }

    static Html empty(String reason) {
        return Html.of("<p class=\"empty\">{}</p>", reason);
    }

    static Html row(Object... cells) {
        return cells("<td>{}</td>", cells);
    }

    static Html table(List<Html> rows, Object... heads) {
        return Html.of(
                "<table><thead>{}</thead><tbody>\n{}</tbody></table>\n",
                cells("<th>{}</th>", heads),
                Html.join("", rows));
    }

    private static Html cells(String template, Object[] values) {
        List<Html> cells = new ArrayList<>();
        for (Object value : values) {
            cells.add(Html.of(template, value));
        }
        return Html.of("<tr>{}</tr>\n", Html.join("", cells));
    }
}
