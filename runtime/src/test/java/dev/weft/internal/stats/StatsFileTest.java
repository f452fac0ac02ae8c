package dev.weft.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsFileTest {
    private static final String AWKWARD = "\"quoted\" \\ \n\t\0 \u00e9 \ud83d\ude00 }";

    @TempDir
    Path folder;

    private JsonObject written(StatsFile stats) throws IOException {
        Path file = folder.resolve("stats.json");
        stats.write(file);
        return new GsonBuilder()
                .setStrictness(Strictness.STRICT)
                .create()
                .fromJson(Files.readString(file), JsonObject.class);
    }

    @Test
    void textAndNumbersSurviveAStrictParser() throws IOException {
        JsonObject json = written(new StatsFile()
                .put(AWKWARD, AWKWARD)
                .put("count", Long.MAX_VALUE)
                .put("time", 1.5e-9));
        assertThat(json.keySet()).containsExactly(AWKWARD, "count", "time");
        assertThat(json.get(AWKWARD).getAsString()).isEqualTo(AWKWARD);
        assertThat(json.get("count").getAsLong()).isEqualTo(Long.MAX_VALUE);
        assertThat(json.get("time").getAsDouble()).isEqualTo(1.5e-9);
    }

    @Test
    void listsTheTwentyWorstSlowPathsAndEachNoteOnce() throws IOException {
        var diagnostics = new Diagnostics();
        for (int line = 1; line <= 30; line++) {
            for (int event = 0; event < line; event++) {
                diagnostics.ranAlone(new SlowPath(SlowPathKind.OTHER, AWKWARD, "line " + line));
            }
            diagnostics.note(AWKWARD);
        }
        JsonObject json = written(new StatsFile().put(diagnostics));
        JsonArray paths = json.getAsJsonArray("slowPaths");
        assertThat(paths).hasSize(20);
        for (int rank = 0; rank < 20; rank++) {
            JsonObject path = paths.get(rank).getAsJsonObject();
            assertThat(path.get("cause").getAsString()).isEqualTo(AWKWARD);
            assertThat(path.get("where").getAsString()).isEqualTo("line " + (30 - rank));
            assertThat(path.get("events").getAsInt()).isEqualTo(30 - rank);
        }
        assertThat(json.getAsJsonArray("notes")).map(note -> note.getAsString()).containsExactly(AWKWARD);
    }

    @Test
    void replacesALongerFile() throws IOException {
        written(new StatsFile().put("first", "x".repeat(1000)));
        assertThat(written(new StatsFile().put("second", 2)).keySet()).containsExactly("second");
    }

    @Test
    void anInterruptedThreadCanWrite() throws IOException {
        Path file = folder.resolve("stats.json");
        Thread.currentThread().interrupt();
        try {
            new StatsFile().put("count", 1).write(file);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(Files.readString(file)).contains("\"count\": 1");
    }

    @Test
    void aFailureIsOneLineOnStandardError() {
        PrintStream original = System.err;
        var captured = new ByteArrayOutputStream();
        System.setErr(new PrintStream(captured, true));
        try {
            new StatsFile().put("count", 1).write(folder.resolve("gone/stats.json"));
        } finally {
            System.setErr(original);
        }
        assertThat(captured.toString())
                .hasLineCount(1)
                .startsWith("weft: cannot write the stats file")
                .contains("gone");
    }
}
