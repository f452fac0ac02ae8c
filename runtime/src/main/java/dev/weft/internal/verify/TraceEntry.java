package dev.weft.internal.verify;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One line of a trace: where a simulation stood after some events.
 *
 * @param events how many had been committed
 * @param time the time of the last one
 * @param order a digest of the keys of them all
 * @param process the last event's process; empty if the mark is of the whole state
 * @param source where the last event was scheduled; empty if the mark is of the whole state
 * @param fields by qualified name, each field's value, or {@link #DIGEST} and a digest of its values in all objects
 */
public record TraceEntry(
        long events, double time, long order, String process, String source, Map<String, String> fields) {
    /** Starts a digest, to tell it from a value. */
    public static final String DIGEST = "#";

    /** Starts the name of a static field. */
    public static final String STATIC = "static ";

    private static final int FIRST_FIELD = 5;

    /** Reads what {@link #format} wrote. */
    public static TraceEntry parse(String line) {
        String[] parts = line.split("\t", -1);
        Map<String, String> fields = new LinkedHashMap<>();
        for (int i = FIRST_FIELD; i + 1 < parts.length; i += 2) {
            fields.put(parts[i], parts[i + 1]);
        }
        return new TraceEntry(
                Long.parseLong(parts[0]),
                Double.parseDouble(parts[1]),
                Long.parseLong(parts[2]),
                parts[3],
                parts[4],
                fields);
    }

    /** Returns the mark as one line, with its end. */
    public String format() {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        line.add(Long.toString(events)).add(Double.toString(time)).add(Long.toString(order));
        line.add(plain(process)).add(plain(source));
        fields.forEach((name, value) -> line.add(plain(name)).add(plain(value)));
        return line.toString();
    }

    /** The JVM allows these characters in names, and other languages use that. */
    private static String plain(String text) {
        return text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
    }
}
