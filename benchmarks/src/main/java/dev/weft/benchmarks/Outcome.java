package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one run printed and counted, and how long its process lived. */
record Outcome(String output, JsonObject stats, double seconds) {
    static final String RATE = "events-per-second";

    /** The lines in which {@code weft run} sums up a run. */
    private static final Pattern SUMMARY = Pattern.compile(
            "weft: the run ended.*|  (engine|events|rate|efficiency|rollbacks|rendezvous|ran alone) .*");

    /** Returns committed events a second: the model's own figure, or else that of the stats file. */
    double rate() {
        return output.contains(RATE) || stats.isEmpty() ? printed(RATE) : stat("committedEvents") / stat("wallSeconds");
    }

    /** Returns the output without what differs from run to run. */
    List<String> result() {
        return output.lines()
                .filter(line -> !line.startsWith(RATE) && !SUMMARY.matcher(line).matches())
                .toList();
    }

    double stat(String key) {
        if (!stats.has(key)) {
            throw new IllegalStateException("the stats file has no " + key);
        }
        return stats.get(key).getAsDouble();
    }

    /** Returns the positive number on the line that starts with {@code key}. */
    double printed(String key) {
        Matcher line = Pattern.compile("(?m)^" + key + "\\h+(\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d+)?)\\h*$")
                .matcher(output);
        double value = line.find() ? Double.parseDouble(line.group(1)) : 0;
        if (value == 0) {
            throw new IllegalStateException("the run printed no line '" + key + " N' with N above 0");
        }
        return value;
    }
}
