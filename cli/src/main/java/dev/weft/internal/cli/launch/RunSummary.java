package dev.weft.internal.cli.launch;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The part of a stats file that is shown after a run. The components are named as its keys. */
public record RunSummary(
        String engine,
        int workers,
        int nodes,
        long remoteRendezvous,
        long leaseRoundTrips,
        double prefetchNoneSeconds,
        double prefetchClusteredSeconds,
        double prefetchScatteredSeconds,
        long committedEvents,
        long processedEvents,
        long oneThreadEvents,
        List<OneThreadRow> oneThreadReasons,
        long rollbacks,
        long rendezvous,
        double wallSeconds,
        double endTime,
        String ended,
        boolean seedUsed,
        boolean approximate,
        long rebuilds,
        long deroutedEvents,
        long densitySpread,
        List<SlowPathRow> slowPaths) {
    private static final int SLOW_PATHS_SHOWN = 3;

    /** A line of the model that made events run alone. The file lists the worst first. */
    record SlowPathRow(String cause, String where, long events) {}

    /** Why some events ran on one thread. The file lists the commonest first. */
    record OneThreadRow(String description, long events) {}

    /** Returns nothing for a file that is empty, or was cut short because its JVM was killed. */
    static Optional<RunSummary> parse(String json) {
        try {
            return Optional.ofNullable(new Gson().fromJson(json, RunSummary.class))
                    .filter(read -> read.slowPaths != null && read.oneThreadReasons != null);
        } catch (JsonParseException cutShort) {
            return Optional.empty();
        }
    }

    public List<String> lines() {
        String time = BigDecimal.valueOf(endTime)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
        // Rounded down, so that 100% means that nothing was undone.
        double percent = processedEvents == 0 ? 100 : Math.floor(1000.0 * committedEvents / processedEvents) / 10;
        List<String> lines = new ArrayList<>();
        lines.add("weft: the run ended at time " + time + ": " + ended);
        lines.addAll(engineLines());
        lines.add(row("events", String.format(Locale.ROOT, "%,d in %.2f s", committedEvents, wallSeconds)));
        lines.add(row(
                "rate", count(wallSeconds > 0 ? Math.round(committedEvents / wallSeconds) : 0, "event") + " a second"));
        lines.add(row(
                "efficiency",
                String.format(Locale.ROOT, "%.1f%% (%,d undone)", percent, processedEvents - committedEvents)));
        lines.add(row("rollbacks", String.format(Locale.ROOT, "%,d", rollbacks)));
        lines.add(row(
                "rendezvous",
                String.format(Locale.ROOT, "%,d", rendezvous)
                        + (nodes > 1
                                ? String.format(Locale.ROOT, " within nodes, %,d across", remoteRendezvous)
                                : "")));
        if (leaseRoundTrips > 0) {
            lines.add(row(
                    "prefetch",
                    count(leaseRoundTrips, "round trip")
                            + String.format(
                                    Locale.ROOT,
                                    "; %.1f s none, %.1f s clustered, %.1f s scattered",
                                    prefetchNoneSeconds,
                                    prefetchClusteredSeconds,
                                    prefetchScatteredSeconds)));
        }
        if (approximate) {
            lines.add(row(
                    "approximate",
                    count(rebuilds, "rebuild") + " of non-core state, " + count(deroutedEvents, "event")
                            + " de-routed"));
        }
        if (deroutedEvents > 0) {
            lines.add(row("bias", "densities differed by up to " + count(densitySpread, "event")));
        }
        slowPaths.stream()
                .limit(SLOW_PATHS_SHOWN)
                .forEach(path -> lines.add(
                        row("ran alone", count(path.events, "event") + ": " + path.cause + ", at " + path.where)));
        return lines;
    }

    /** The engine, and how many events ran on one thread and why. */
    public List<String> engineLines() {
        String manner = engine;
        if (engine.equals("parallel")) {
            manner += ", " + count(workers, "worker") + (nodes > 1 ? " on " + nodes + " nodes" : "");
            manner += workers > 1 && oneThreadEvents > committedEvents / 2 ? ", but mostly on one thread" : "";
        }
        List<String> lines = new ArrayList<>(List.of(row("engine", manner)));
        String share = shareOf(oneThreadEvents) + " of events";
        if (oneThreadReasons.size() == 1) {
            lines.add(row("one thread", share + ": " + oneThreadReasons.get(0).description));
        } else {
            lines.add(row("one thread", share));
            oneThreadReasons.forEach(reason -> lines.add(row("", shareOf(reason.events) + ": " + reason.description)));
        }
        return lines;
    }

    /** Only none is 0%, and only all is 100%. */
    private String shareOf(long events) {
        if (events == 0 || events == committedEvents) {
            return events == 0 ? "0%" : "100%";
        }
        long permille = Math.min(999, Math.round(1000.0 * events / committedEvents));
        return permille == 0 ? "under 0.1%" : permille / 10 + "." + permille % 10 + "%";
    }

    public static String row(String label, String value) {
        return String.format("  %-11s %s", label, value);
    }

    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
