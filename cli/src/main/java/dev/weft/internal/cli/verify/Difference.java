package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.verify.TraceEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The first marks on which two traces of a simulation disagree. A mark is null where its trace has ended.
 *
 * @param after the number of events up to which the traces agree
 * @param afterTime the time of the last of those
 * @param fields the names of the fields that differ, nearest to the process first
 */
record Difference(
        int simulation,
        long after,
        double afterTime,
        @Nullable TraceEntry expected,
        @Nullable TraceEntry actual,
        List<String> fields) {
    private static final int FIELDS_SHOWN = 3;

    /** The number of events by which the difference shows. */
    long last() {
        return Math.min(
                expected == null ? Long.MAX_VALUE : expected.events(),
                actual == null ? Long.MAX_VALUE : actual.events());
    }

    /** Whether the same events ran, so that only state differs. */
    boolean sameEvents() {
        return expected != null && actual != null && expected.order() == actual.order();
    }

    List<String> lines() {
        TraceEntry mark = Objects.requireNonNull(expected != null ? expected : actual);
        List<String> lines = new ArrayList<>();
        if (simulation > 0) {
            lines.add(RunSummary.row("simulation", "number " + (simulation + 1) + " of those that the model makes"));
        }
        if (mark.process().isEmpty()) {
            String span = after >= last()
                    ? String.format(Locale.ROOT, "none: the state differs between runs, after %,d events", last())
                    : String.format(Locale.ROOT, "not singled out, among numbers %,d to %,d", after + 1, last());
            lines.add(RunSummary.row("event", span));
            lines.add(RunSummary.row("time", afterTime + " to " + mark.time()));
        } else {
            lines.add(RunSummary.row("event", String.format(Locale.ROOT, "number %,d", mark.events())));
            lines.add(RunSummary.row("time", Double.toString(mark.time())));
            lines.add(RunSummary.row("process", mark.process()));
            lines.add(RunSummary.row("source", mark.source()));
        }
        if (expected == null || actual == null) {
            lines.add(RunSummary.row(
                    "order", "only the " + (actual == null ? "first" : "second") + " run gets this far"));
        } else if (!sameEvents() && !mark.process().isEmpty()) {
            String other = "time " + actual.time() + ", " + actual.process() + ", " + actual.source();
            lines.add(RunSummary.row("order", "the second run has another event here: " + other));
        } else {
            for (String field : fields.subList(0, Math.min(FIELDS_SHOWN, fields.size()))) {
                lines.add(RunSummary.row(
                        "field",
                        field
                                + values(
                                        expected.fields().get(field),
                                        actual.fields().get(field))));
            }
        }
        return lines;
    }

    private static String values(@Nullable String first, @Nullable String second) {
        boolean known = first != null
                && second != null
                && !first.startsWith(TraceEntry.DIGEST)
                && !second.startsWith(TraceEntry.DIGEST);
        return known ? ": " + first + " against " + second : "";
    }
}
