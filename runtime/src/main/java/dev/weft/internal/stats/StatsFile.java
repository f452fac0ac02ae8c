package dev.weft.internal.stats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes one simulation's totals as a JSON object. */
public final class StatsFile {

    private static final int MAX_SLOW_PATHS = 20;

    private final StringJoiner members = new StringJoiner(",\n  ", "{\n  ", "\n}\n");

    public StatsFile put(String key, String text) {
        members.add(quote(key) + ": " + quote(text));
        return this;
    }

    public StatsFile put(String key, Number number) {
        members.add(quote(key) + ": " + number);
        return this;
    }

    public StatsFile put(String key, int[] numbers) {
        members.add(quote(key) + ": " + Arrays.toString(numbers));
        return this;
    }

    public StatsFile put(String key, boolean flag) {
        members.add(quote(key) + ": " + flag);
        return this;
    }

    public StatsFile put(OneThreadShare oneThread) {
        StringJoiner reasons = new StringJoiner(", ", "[", "]");
        for (OneThreadShare.ReasonShare part : oneThread.parts()) {
            reasons.add("{\"reason\": " + quote(part.reason().key) + ", \"description\": "
                    + quote(part.reason().description) + ", \"events\": " + part.events() + "}");
        }
        put("oneThreadEvents", oneThread.events()).put("oneThreadShare", oneThread.share());
        members.add("\"oneThreadReasons\": " + reasons);
        return this;
    }

    public StatsFile put(Diagnostics diagnostics) {
        StringJoiner paths = new StringJoiner(", ", "[", "]");
        List<Map.Entry<SlowPath, Long>> all = diagnostics.slowPaths();
        for (Map.Entry<SlowPath, Long> path : all.subList(0, Math.min(all.size(), MAX_SLOW_PATHS))) {
            paths.add("{\"cause\": " + quote(path.getKey().cause()) + ", \"where\": "
                    + quote(path.getKey().where()) + ", \"events\": " + path.getValue() + "}");
        }
        StringJoiner notes = new StringJoiner(", ", "[", "]");
        for (String note : diagnostics.notes()) {
            notes.add(quote(note));
        }
        members.add("\"slowPaths\": " + paths).add("\"notes\": " + notes);
        return this;
    }

    public String text() {
        return members.toString();
    }

    /** Writes the file. A failure is reported and does not cost the run its result. */
    public void write(Path file) {
        // A stream, because an interrupted thread's channel would be closed under it.
        synchronized (StatsFile.class) {
            try (OutputStream out = new java.io.FileOutputStream(file.toFile())) {
                out.write(text().getBytes(StandardCharsets.UTF_8));
            } catch (IOException failure) {
                System.err.println("weft: cannot write the stats file: " + failure.getMessage());
            }
        }
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || c < ' ' || c > '~') {
                quoted.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
