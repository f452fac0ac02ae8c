package dev.weft.internal.cli;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The part of a stats file that is shown after a run. The components are named as its keys. */
record Summary(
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
        long rollbacks,
        long rendezvous,
        double wallSeconds,
        double endTime,
        String ended,
        boolean approximate,
        long rebuilds,
        long deroutedEvents,
        long densitySpread,
        List<SlowPath> slowPaths) {
    private static final int SLOW_PATHS_SHOWN = 3;

    /** A line of the model that made events run alone. The file lists the worst first. */
    record SlowPath(String cause, String where, long events) {}

    /** Returns nothing for a file that is empty, or was cut short because its JVM was killed. */
    static Optional<Summary> parse(String json) {
        try {
            return Optional.ofNullable(new Gson().fromJson(json, Summary.class)).filter(read -> read.slowPaths != null);
        } catch (JsonParseException cutShort) {
            return Optional.empty();
        }
    }

    List<String> lines() {
        String time = BigDecimal.valueOf(endTime)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
        // Rounded down, so that 100% means that nothing was undone.
        double percent = processedEvents == 0 ? 100 : Math.floor(1000.0 * committedEvents / processedEvents) / 10;
        List<String> lines = new ArrayList<>();
        lines.add("weft: the run ended at time " + time + ": " + ended);
        lines.add(row(
                "engine",
                engine.equals("parallel")
                        ? "parallel, " + count(workers, "worker") + (nodes > 1 ? " on " + nodes + " nodes" : "")
                        : engine));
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

    static String row(String label, String value) {
        return String.format("  %-11s %s", label, value);
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
